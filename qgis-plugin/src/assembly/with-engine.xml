<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>with-engine</id>
  <formats><format>zip</format></formats>
  <baseDirectory>geoadjust</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>src/assembly/contents.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>${project.parent.basedir}/docs/notices.md</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <!-- The jars have the names by which the manifest of the first calls the others. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes><include>org.geoadjust:adjust-cli</include></includes>
      <outputFileNameMapping>adjust-cli.jar</outputFileNameMapping>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes><exclude>org.geoadjust:adjust-cli</exclude></excludes>
    </dependencySet>
  </dependencySets>
</assembly>
