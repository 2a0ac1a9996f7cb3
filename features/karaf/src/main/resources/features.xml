<?xml version="1.0" encoding="UTF-8"?>
<features name="profibus4j-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="profibus4j" version="${project.version}" description="The PROFIBUS stack, with DP and FMS">
    <feature version="${project.version}">profibus4j-dp</feature>
    <feature version="${project.version}">profibus4j-fms</feature>
  </feature>

  <feature name="profibus4j-line" version="${project.version}" description="Ports, the data link and bus files">
    <!-- Installed only if Karaf has no Declarative Services. Its own feature scr would need the internet. -->
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.function/1.2.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.util.promise/1.3.0</bundle>
    <bundle dependency="true" start-level="30">mvn:org.osgi/org.osgi.service.component/1.5.1</bundle>
    <bundle dependency="true" start-level="30">mvn:org.apache.felix/org.apache.felix.scr/2.2.6</bundle>
    <bundle dependency="true">mvn:com.fazecast/jSerialComm/${jserialcomm.version}</bundle>
    <bundle dependency="true">mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle dependency="true">mvn:org.snakeyaml/snakeyaml-engine/${snakeyaml.version}</bundle>
    <bundle start-level="80">mvn:io.profibus4j/api/${project.version}</bundle>
    <bundle start-level="80">mvn:io.profibus4j/phy-linux/${project.version}</bundle>
    <bundle start-level="80">mvn:io.profibus4j/phy-serial/${project.version}</bundle>
    <bundle start-level="80">mvn:io.profibus4j/phy-tcp/${project.version}</bundle>
    <bundle start-level="80">mvn:io.profibus4j/phy-sim/${project.version}</bundle>
    <bundle start-level="81">mvn:io.profibus4j/fdl/${project.version}</bundle>
    <bundle start-level="82">mvn:io.profibus4j/setup/${project.version}</bundle>
    <bundle start-level="82">mvn:io.profibus4j/tap/${project.version}</bundle>
    <bundle start-level="82">mvn:io.profibus4j/signals/${project.version}</bundle>
    <bundle start-level="82">mvn:io.profibus4j/profiles/${project.version}</bundle>
    <bundle start-level="82">mvn:io.profibus4j/shell/${project.version}</bundle>
  </feature>

  <feature name="profibus4j-fms" version="${project.version}" description="PROFIBUS FMS">
    <feature version="${project.version}">profibus4j-line</feature>
    <bundle start-level="81">mvn:io.profibus4j/lli/${project.version}</bundle>
    <bundle start-level="83">mvn:io.profibus4j/fms/${project.version}</bundle>
  </feature>

  <feature name="profibus4j-dp" version="${project.version}" description="PROFIBUS DP">
    <feature version="${project.version}">profibus4j-line</feature>
    <bundle start-level="81">mvn:io.profibus4j/ddlm/${project.version}</bundle>
    <bundle start-level="81">mvn:io.profibus4j/gsd/${project.version}</bundle>
    <bundle start-level="82">mvn:io.profibus4j/scan/${project.version}</bundle>
    <!-- The highest level stops first, and dp needs the others to clear the outputs and release the slaves. -->
    <bundle start-level="83">mvn:io.profibus4j/dp/${project.version}</bundle>
  </feature>

  <feature name="profibus4j-events" version="${project.version}" description="Bus events for Event Admin">
    <feature version="${project.version}">profibus4j-line</feature>
    <feature>eventadmin</feature>
    <bundle>mvn:io.profibus4j/events/${project.version}</bundle>
  </feature>

  <feature name="profibus4j-web" version="${project.version}" description="The status page, at /profibus/" install="manual">
    <feature version="${project.version}">profibus4j-line</feature>
    <feature>http-whiteboard</feature>
    <bundle dependency="true">mvn:com.google.code.gson/gson/${gson.version}</bundle>
    <bundle>mvn:io.profibus4j/web/${project.version}</bundle>
  </feature>
</features>
