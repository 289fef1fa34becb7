<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/sifaka/Sifaka/examples">
    <file>reed.flac</file>
    <file>flute.flac</file>
    <file>bowed-string.flac</file>
    <file>bell.flac</file>
  </gresource>
  <gresource prefix="/org/sifaka/Sifaka/icons/scalable/apps">
    <file>org.sifaka.Sifaka.svg</file>
  </gresource>
</gresources>
