<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/example/Planets">
    <file>main.js</file>
    <file>object-entry.js</file>
  </gresource>
</gresources>
