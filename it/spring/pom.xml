<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.deltajdbc.it</groupId>
    <artifactId>it-parent</artifactId>
    <version>1</version>
  </parent>
  <artifactId>spring</artifactId>
  <description>A Spring Boot application with HikariCP, given only the URL.</description>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-jdbc</artifactId>
      <version>4.2.0</version>
    </dependency>
    <dependency>
      <groupId>io.deltajdbc</groupId>
      <artifactId>delta-jdbc</artifactId>
      <version>${driver.version}</version>
    </dependency>
  </dependencies>
</project>
