<?xml version="1.0" encoding="UTF-8"?>
<!-- What both zips hold. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>geoadjust</directory>
      <outputDirectory/>
      <includes>
        <include>**/*.py</include>
        <include>icon.svg</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.parent.basedir}/examples</directory>
      <outputDirectory>examples</outputDirectory>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>geoadjust/metadata.txt</source>
      <filtered>true</filtered>
    </file>
  </files>
</component>
