<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.deltajdbc.it</groupId>
    <artifactId>it-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>transactions</artifactId>
  <description>Transactions under injected faults, in random histories, and in the orders example.</description>

  <dependencies>
    <dependency>
      <groupId>io.deltajdbc</groupId>
      <artifactId>delta-jdbc-all</artifactId>
      <version>${driver.version}</version>
      <scope>system</scope>
      <systemPath>${driver.jar}</systemPath>
    </dependency>
  </dependencies>
</project>
