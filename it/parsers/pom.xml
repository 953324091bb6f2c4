<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.deltajdbc.it</groupId>
    <artifactId>it-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>parsers</artifactId>
  <description>The two parsers give the same trees for the TPC queries and the statements of Spark's SQL tests.</description>

  <properties>
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.deltajdbc</groupId>
      <artifactId>delta-jdbc</artifactId>
      <version>${driver.version}</version>
    </dependency>
    <!-- Only for the texts of the statements. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <classifier>tests</classifier>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
