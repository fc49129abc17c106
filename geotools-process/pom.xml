<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.geoadjust</groupId>
    <artifactId>geoadjust</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>geotools-process</artifactId>
  <description>The Java API and the GeoTools processes, with the features and projections of GeoTools.</description>

  <dependencies>
    <dependency>
      <groupId>org.geoadjust</groupId>
      <artifactId>adjust-jobs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- GeoTools, and what its jar leaves out. To use the official modules, put gt-process, gt-coverage and
         gt-epsg-hsql here instead. -->
    <dependency>
      <groupId>org.datasyslab</groupId>
      <artifactId>geotools-wrapper</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-pool</groupId>
      <artifactId>commons-pool</artifactId>
      <version>1.5.4</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.18.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.13.0</version>
    </dependency>
    <dependency>
      <groupId>org.geoadjust</groupId>
      <artifactId>adjust-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
