<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.deltajdbc.it</groupId>
    <artifactId>it-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>plain-jdbc</artifactId>
  <description>Plain JDBC by the Maven coordinates in a small heap, and the jars in isolated class loaders, as modules, and beside another DuckDB.</description>

  <properties>
    <argLine>-Xmx256m</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.deltajdbc</groupId>
      <artifactId>delta-jdbc</artifactId>
      <version>${driver.version}</version>
    </dependency>
    <!-- The application's own, which must be of another version than the driver's. -->
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <version>1.5.6.0</version>
    </dependency>
  </dependencies>
</project>
