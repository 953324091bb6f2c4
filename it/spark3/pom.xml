<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.deltajdbc.it</groupId>
    <artifactId>it-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>spark3</artifactId>
  <description>Spark 3.5 with Delta 3, as Fabric and many clusters run them, reads the driver's tables.</description>

  <properties>
    <delta.version>3.2.1</delta.version>
    <spark.version>3.5.5</spark.version>
    <argLine>${spark.jvm.options} -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MetaspaceSize=512m -Duser.timezone=UTC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.delta</groupId>
      <artifactId>delta-spark_2.12</artifactId>
      <version>${delta.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
      <version>${spark.version}</version>
    </dependency>
  </dependencies>
</project>
