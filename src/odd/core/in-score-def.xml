<?xml version="1.0" encoding="UTF-8"?>
<!-- A template for examples that are a group of staves. -->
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
          <scoreDef>
            <?example?>
          </scoreDef>
          <section>
            <measure n="1">
              <staff n="1"><layer n="1"><mRest/></layer></staff>
            </measure>
          </section>
        </score>
      </mdiv>
    </body>
  </music>
</mei>
