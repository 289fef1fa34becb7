<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="sifaka">
  <schema id="org.sifaka.Sifaka" path="/org/sifaka/Sifaka/">
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>Width and height of the window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the list of sounds is shown</summary>
    </key>
    <key name="show-inspector" type="b">
      <default>true</default>
      <summary>Whether the inspector is shown</summary>
    </key>
    <key name="appearance" type="s">
      <choices>
        <choice value="default"/>
        <choice value="force-light"/>
        <choice value="prefer-light"/>
        <choice value="prefer-dark"/>
        <choice value="force-dark"/>
      </choices>
      <default>'default'</default>
      <summary>Light or dark colours</summary>
    </key>
    <key name="output-device" type="s">
      <default>''</default>
      <summary>The name of the audio device, or nothing for the default</summary>
    </key>
    <key name="low-latency" type="b">
      <default>false</default>
      <summary>Whether the audio device has a short buffer</summary>
    </key>
    <key name="midi-input" type="s">
      <default>'*'</default>
      <summary>The name of the MIDI source; * for all devices, or nothing for none</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>URIs of the files that were used last, newest first</summary>
    </key>
    <key name="bookmarks" type="a(ssu)">
      <default>[]</default>
      <summary>For the latest projects: the URI, the page, and the id of the selected sound</summary>
    </key>
  </schema>
</schemalist>
