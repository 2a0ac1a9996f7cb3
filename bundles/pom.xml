<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.profibus4j</groupId>
    <artifactId>profibus4j</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>
  <name>profibus4j bundles</name>

  <modules>
    <module>api</module>
    <module>support</module>
    <module>phy-serial</module>
    <module>phy-linux</module>
    <module>phy-sim</module>
    <module>phy-tcp</module>
    <module>fdl</module>
    <module>ddlm</module>
    <module>dp</module>
    <module>lli</module>
    <module>fms</module>
    <module>gsd</module>
    <module>setup</module>
    <module>tap</module>
    <module>signals</module>
    <module>profiles</module>
    <module>scan</module>
    <module>events</module>
    <module>shell</module>
    <module>web</module>
    <module>kura</module>
    <module>kura-console</module>
    <module>cli</module>
  </modules>

  <dependencies>
    <dependency>
      <!-- Has the plugin that bnd.bnd names built first. -->
      <groupId>io.profibus4j</groupId>
      <artifactId>content-version</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <!-- Runs only in a profile mutate-*, which names the classes. -->
          <groupId>org.pitest</groupId>
          <artifactId>pitest-maven</artifactId>
          <version>1.30.2</version>
          <configuration>
            <targetTests>io.profibus4j.simulation.*Test</targetTests>
            <!-- The storms, and the classes that take seconds: each surviving mutant would run them all. -->
            <excludedTestClasses>*StormTest,*.PlantTest,*.SlaveFaultTest,*.RateSearchTest</excludedTestClasses>
            <parseSurefireArgLine>false</parseSurefireArgLine>
            <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
            <threads>1</threads>
            <skipTests>false</skipTests>
            <outputFormats>HTML,XML</outputFormats>
          </configuration>
          <dependencies>
            <dependency>
              <groupId>org.pitest</groupId>
              <artifactId>pitest-junit5-plugin</artifactId>
              <version>1.2.3</version>
            </dependency>
          </dependencies>
          <executions>
            <execution>
              <!-- By then the layers below are jars, in which PIT looks for no tests. -->
              <phase>package</phase>
              <goals>
                <goal>mutationCoverage</goal>
              </goals>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- A layer with a part of the bench offers its tests as a jar, for the tests of the layers above. -->
      <id>bench</id>
      <activation>
        <file>
          <exists>src/test/java/io/profibus4j/simulation/bench</exists>
        </file>
      </activation>
      <properties>
        <!-- Long runs in virtual time need the optimising compiler. -->
        <argLine>-XX:+UseParallelGC</argLine>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <id>bench</id>
                <goals>
                  <goal>test-jar</goal>
                </goals>
                <configuration>
                  <!-- Maven looks for the jar even with -Dmaven.test.skip. -->
                  <skip>false</skip>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
