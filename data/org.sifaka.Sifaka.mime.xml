<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-sdif">
    <comment>SDIF sound description</comment>
    <magic>
      <match type="string" offset="0" value="SDIF"/>
    </magic>
    <glob pattern="*.sdif"/>
  </mime-type>
  <mime-type type="application/x-sifaka-project">
    <comment>Sifaka project</comment>
    <sub-class-of type="application/zip"/>
    <magic priority="70">
      <match type="string" offset="0" value="PK\003\004">
        <match type="string" offset="30" value="sifaka-project.ini"/>
      </match>
    </magic>
    <glob pattern="*.sifaka"/>
  </mime-type>
</mime-info>
