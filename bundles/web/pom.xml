<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.profibus4j</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>web</artifactId>
  <name>profibus4j web</name>
  <description>The status page with its JSON and Prometheus metrics, and the editor of buses</description>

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
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>javax.servlet</groupId>
      <artifactId>javax.servlet-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>preact</artifactId>
    </dependency>
    <dependency>
      <groupId>io.profibus4j</groupId>
      <artifactId>gsd</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
