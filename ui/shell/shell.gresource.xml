<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/sifaka/Sifaka">
    <file preprocess="xml-stripblanks">editor-window.ui</file>
    <file preprocess="xml-stripblanks">performance-bar.ui</file>
    <file preprocess="xml-stripblanks">sidebar.ui</file>
    <file preprocess="xml-stripblanks">transport.ui</file>
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/sifaka/Sifaka/icons/scalable/actions">
    <file alias="sifaka-morph-symbolic.svg">icons/sifaka-morph-symbolic.svg</file>
    <file alias="sifaka-perform-symbolic.svg">icons/sifaka-perform-symbolic.svg</file>
    <file alias="sifaka-reverse-symbolic.svg">icons/sifaka-reverse-symbolic.svg</file>
    <file alias="sifaka-sound-symbolic.svg">icons/sifaka-sound-symbolic.svg</file>
    <file alias="sifaka-tool-select-symbolic.svg">icons/sifaka-tool-select-symbolic.svg</file>
    <file alias="sifaka-tool-lasso-symbolic.svg">icons/sifaka-tool-lasso-symbolic.svg</file>
    <file alias="sifaka-tool-range-symbolic.svg">icons/sifaka-tool-range-symbolic.svg</file>
    <file alias="sifaka-tool-move-symbolic.svg">icons/sifaka-tool-move-symbolic.svg</file>
    <file alias="sifaka-tool-shift-symbolic.svg">icons/sifaka-tool-shift-symbolic.svg</file>
    <file alias="sifaka-tool-stretch-symbolic.svg">icons/sifaka-tool-stretch-symbolic.svg</file>
    <file alias="sifaka-tool-point-symbolic.svg">icons/sifaka-tool-point-symbolic.svg</file>
    <file alias="sifaka-tool-draw-symbolic.svg">icons/sifaka-tool-draw-symbolic.svg</file>
    <file alias="sifaka-tool-erase-symbolic.svg">icons/sifaka-tool-erase-symbolic.svg</file>
    <file alias="sifaka-tool-split-symbolic.svg">icons/sifaka-tool-split-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/sifaka/Sifaka/icons/scalable/apps">
    <file>org.sifaka.Sifaka.svg</file>
  </gresource>
</gresources>
