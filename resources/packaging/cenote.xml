<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-cenote-map">
    <comment>Cenote map</comment>
    <icon name="cenote"/>
    <magic><match type="string" offset="0" value="\x89CMAP"/></magic>
    <glob pattern="*.cmap"/>
  </mime-type>
  <mime-type type="application/x-mcap">
    <comment>MCAP recording</comment>
    <magic><match type="string" offset="0" value="\x89MCAP"/></magic>
    <glob pattern="*.mcap"/>
  </mime-type>
</mime-info>
