<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.profibus4j</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>kura-console</artifactId>
  <name>profibus4j kura console</name>
  <description>The editor of buses inside Kura's web console</description>

  <dependencies>
    <dependency>
      <groupId>io.profibus4j</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.profibus4j</groupId>
      <artifactId>support</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.profibus4j</groupId>
      <artifactId>web</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.profibus4j</groupId>
      <artifactId>kura-api</artifactId>
    </dependency>
    <dependency>
      <groupId>javax.servlet</groupId>
      <artifactId>javax.servlet-api</artifactId>
    </dependency>
  </dependencies>
</project>
