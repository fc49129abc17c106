<?xml version="1.0" encoding="UTF-8"?>
<!-- What is unpacked into WEB-INF/lib: our jar, and the only libraries that GeoServer lacks. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver-plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/plugin/geoadjust-${project.version}.jar</source>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.apache.commons:commons-statistics-*</include>
        <include>org.apache.commons:commons-numbers-*</include>
        <include>org.apache.commons:commons-rng-*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
