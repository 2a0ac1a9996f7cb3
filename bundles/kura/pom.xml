<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.profibus4j</groupId>
    <artifactId>bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>kura</artifactId>
  <name>profibus4j kura</name>
  <description>The Eclipse Kura drivers for DP and FMS</description>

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
      <artifactId>kura-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.metatype.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
    </dependency>
    <dependency>
      <groupId>io.profibus4j</groupId>
      <artifactId>signals</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.profibus4j</groupId>
      <artifactId>setup</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.cm</artifactId>
    </dependency>
  </dependencies>
</project>
