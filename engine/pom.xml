<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.opchar</groupId>
    <artifactId>opchar</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>opchar-engine</artifactId>
  <description>The use cases, and the folders that hold their results</description>

  <dependencies>
    <dependency>
      <groupId>org.opchar</groupId>
      <artifactId>opchar-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>org.opchar</groupId>
      <artifactId>opchar-r</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
