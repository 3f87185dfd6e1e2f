<?xml version="1.0" encoding="UTF-8"?>
<!-- A template for examples that are measures, on one treble staff in 4/4. -->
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
        <score>
          <scoreDef meter.count="4" meter.unit="4">
            <staffGrp>
              <staffDef n="1" lines="5" clef.shape="G" clef.line="2"/>
            </staffGrp>
          </scoreDef>
          <section>
            <?example?>
          </section>
        </score>
      </mdiv>
    </body>
  </music>
</mei>
