<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/sifaka/Sifaka">
    <file preprocess="xml-stripblanks">editor-window.ui</file>
    <file preprocess="xml-stripblanks">sidebar.ui</file>
    <file preprocess="xml-stripblanks">transport.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/sifaka/Sifaka/icons/scalable/actions">
    <file alias="sifaka-morph-symbolic.svg">icons/sifaka-morph-symbolic.svg</file>
    <file alias="sifaka-reverse-symbolic.svg">icons/sifaka-reverse-symbolic.svg</file>
    <file alias="sifaka-sound-symbolic.svg">icons/sifaka-sound-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/sifaka/Sifaka/icons/scalable/apps">
    <file>org.sifaka.Sifaka.svg</file>
  </gresource>
</gresources>
