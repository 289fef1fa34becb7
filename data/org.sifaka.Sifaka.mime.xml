<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-sdif">
    <comment>SDIF sound description</comment>
    <magic>
      <match type="string" offset="0" value="SDIF"/>
    </magic>
    <glob pattern="*.sdif"/>
  </mime-type>
</mime-info>
