<?xml version="1.0" encoding="UTF-8"?>
<!-- A template for examples that are a whole score. -->
<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">
  <meiHead>
    <fileDesc>
      <titleStmt><title/></titleStmt>
      <pubStmt/>
      <sourceDesc><source xml:id="A"/><source xml:id="B"/></sourceDesc>
    </fileDesc>
  </meiHead>
  <music>
    <body>
      <mdiv>
        <?example?>
      </mdiv>
    </body>
  </music>
</mei>
