<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: the definitions of a score and of its staves. -->
<specGrp xml:id="definitions" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="scoreDef" module="MEI.shared">
    <gloss>score definition</gloss>
    <desc>Sets the key, the meter and the staves from here on. A later one states only what
      changes.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.cleffing.log"/>
      <memberOf key="att.keySigDefault.log"/>
      <memberOf key="att.keySigDefault.anl"/>
      <memberOf key="att.meterSigDefault.log"/>
      <memberOf key="att.midiTempo"/>
      <memberOf key="att.mmTempo"/>
      <memberOf key="model.sectionPart"/>
    </classes>
    <content>
      <sequence>
        <classRef key="model.keySigLike" minOccurs="0"/>
        <classRef key="model.meterSigLike" minOccurs="0"/>
        <elementRef key="pgHead" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="pgFoot" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="staffGrp" minOccurs="0"/>
      </sequence>
    </content>
    <exemplum>
      <p>The meter and the key change between two measures.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inSection">
        <measure n="1" right="dbl">
          <staff n="1"><layer n="1"><note pname="a" oct="4" dur="1"/></layer></staff>
        </measure>
        <scoreDef keysig="2s" meter.count="3" meter.unit="4"/>
        <measure n="2">
          <staff n="1"><layer n="1"><note pname="d" oct="5" dur="2" dots="1"/></layer></staff>
        </measure>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="staffGrp" module="MEI.shared">
    <gloss>staff group</gloss>
    <desc>Staves that belong together, from the top down.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <classRef key="model.labelLike" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="instrDef" minOccurs="0" maxOccurs="unbounded"/>
        <alternate maxOccurs="unbounded">
          <elementRef key="staffGrp"/>
          <elementRef key="staffDef"/>
        </alternate>
      </sequence>
    </content>
    <constraintSpec ident="staff-numbers-differ" scheme="schematron">
      <constraint>
        <sch:rule context="mei:staffGrp">
          <sch:assert test="count(.//mei:staffDef) = count(distinct-values(.//mei:staffDef/@n))">
            Two staves of this group have the same @n; give each its own number.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="symbol">
        <desc>What joins the staves at the left.</desc>
        <valList type="closed">
          <valItem ident="brace"><desc>A curly brace, as for a keyboard.</desc></valItem>
          <valItem ident="bracket"><desc>A thick bracket, as for a choir.</desc></valItem>
          <valItem ident="bracketsq"><desc>A thin square bracket.</desc></valItem>
          <valItem ident="line"><desc>A plain line.</desc></valItem>
          <valItem ident="none"><desc>Nothing.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="bar.thru">
        <desc>Whether bar lines run through the space between the staves.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>The two staves of a piano.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inScoreDef">
        <staffGrp symbol="brace" bar.thru="true">
          <label>Piano</label>
          <staffDef n="1" lines="5" clef.shape="G" clef.line="2"/>
          <staffDef n="2" lines="5" clef.shape="F" clef.line="4"/>
        </staffGrp>
      </egXML>
    </exemplum>
    <exemplum>
      <p>Two staves cannot share a number.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inScoreDef">
        <?expect staff-numbers-differ?>
        <staffGrp>
          <staffDef n="1" lines="5"/>
          <staffDef n="1" lines="5"/>
        </staffGrp>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="staffDef" module="MEI.shared">
    <gloss>staff definition</gloss>
    <desc>Sets up one staff, or changes it from here on.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.typed"/>
      <memberOf key="att.cleffing.log"/>
      <memberOf key="att.keySigDefault.log"/>
      <memberOf key="att.keySigDefault.anl"/>
      <memberOf key="att.meterSigDefault.log"/>
      <memberOf key="model.sectionPart"/>
    </classes>
    <content>
      <sequence>
        <classRef key="model.labelLike" minOccurs="0" maxOccurs="unbounded"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <classRef key="model.staffDefPart"/>
          <elementRef key="instrDef"/>
          <elementRef key="layerDef"/>
        </alternate>
      </sequence>
    </content>
    <constraintSpec ident="staff-has-lines" scheme="schematron">
      <constraint>
        <sch:rule context="mei:score//mei:staffDef">
          <sch:let name="n" value="@n"/>
          <sch:assert test="@lines or preceding::mei:staffDef[@n = $n and @lines]">
            The first definition of staff <sch:value-of select="@n"/> must give @lines, usually
            5.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <constraintSpec ident="clef-on-staff" scheme="schematron">
      <constraint>
        <sch:rule context="mei:score//mei:staffDef[@clef.line or mei:clef]">
          <sch:let name="n" value="@n"/>
          <sch:let name="lines" value="if (@lines) then @lines else preceding::mei:staffDef[@n =
              $n and @lines][1]/@lines"/>
          <sch:assert test="every $line in (@clef.line, mei:clef/@line) satisfies
              not(number($line) &gt; number($lines))">
            The clef sits above the top line; staff <sch:value-of select="@n"/> has only
            <sch:value-of select="$lines"/>.
          </sch:assert>
          <sch:assert test="@lines or not(mei:clef[not(@line)])">
            A &lt;staffDef&gt; whose &lt;clef&gt; has no @line must give @lines.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <constraintSpec ident="one-clef" scheme="schematron">
      <constraint>
        <sch:rule context="mei:staffDef">
          <sch:assert test="count(mei:clef) &lt; 2">
            A staff opens with one &lt;clef&gt;; put a change of clef in the layer.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="n" usage="req">
        <desc>The number by which <gi>staff</gi> and <att>staff</att> name it, counted from the
          top.</desc>
        <datatype><dataRef name="nonNegativeInteger"><dataFacet name="minInclusive" value="1"/></dataRef></datatype>
      </attDef>
      <attDef ident="lines">
        <desc>How many lines the staff has.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
      <attDef ident="notationtype">
        <desc>The kind of notation on the staff.</desc>
        <valList type="closed">
          <valItem ident="cmn"><desc>Common Western notation.</desc></valItem>
          <valItem ident="neume"><desc>Neumes.</desc></valItem>
          <valItem ident="tab"><desc>Tablature of any kind.</desc></valItem>
          <valItem ident="tab.guitar"><desc>Guitar tablature.</desc></valItem>
          <valItem ident="tab.lute.french"><desc>Lute tablature in letters.</desc></valItem>
          <valItem ident="tab.lute.italian"><desc>Lute tablature in figures, the highest course at the bottom.</desc></valItem>
          <valItem ident="tab.lute.german"><desc>Lute tablature with a sign for each fret of each course.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="trans.diat">
        <desc>Steps from the written pitch to the sounding one: -1 for a clarinet in B
          flat.</desc>
        <datatype><dataRef name="integer"/></datatype>
      </attDef>
      <attDef ident="trans.semi">
        <desc>Semitones from the written pitch to the sounding one: -2 for a clarinet in B
          flat.</desc>
        <datatype><dataRef name="integer"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A clarinet in B flat.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inScoreDef">
        <staffGrp>
          <staffDef n="1" lines="5" trans.diat="-1" trans.semi="-2">
            <label>Clarinet in B♭</label>
            <labelAbbr>Cl.</labelAbbr>
            <clef shape="G" line="2"/>
            <keySig sig="2s"/>
            <meterSig count="4" unit="4"/>
          </staffDef>
        </staffGrp>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A new staff says how many lines it has.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inScoreDef">
        <?expect staff-has-lines?>
        <staffGrp>
          <staffDef n="1" clef.shape="G" clef.line="2"/>
        </staffGrp>
      </egXML>
    </exemplum>
    <exemplum>
      <p>There is no sixth line for the clef to sit on.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inScoreDef">
        <?expect clef-on-staff?>
        <staffGrp>
          <staffDef n="1" lines="5" clef.shape="G" clef.line="6"/>
        </staffGrp>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A C clef could sit on any line.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inScoreDef">
        <?expect default-clef-complete?>
        <staffGrp>
          <staffDef n="1" lines="5" clef.shape="C"/>
        </staffGrp>
      </egXML>
    </exemplum>
    <exemplum>
      <p>One clef is enough.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false">
        <?expect one-clef?>
        <staffDef n="1" lines="5">
          <clef shape="G" line="2"/>
          <clef shape="F" line="4"/>
        </staffDef>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="layerDef" module="MEI.shared">
    <gloss>layer definition</gloss>
    <desc>Names one voice of a staff, or gives it an instrument.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.nInteger"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.typed"/>
    </classes>
    <content>
      <sequence>
        <classRef key="model.labelLike" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="instrDef" minOccurs="0" maxOccurs="unbounded"/>
      </sequence>
    </content>
  </elementSpec>

  <elementSpec ident="label" module="MEI.shared">
    <desc>The name printed before a staff, a group of staves or a verse.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.labelLike"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="labelAbbr" module="MEI.shared">
    <gloss>abbreviated label</gloss>
    <desc>The short name printed before a staff after the first system.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.labelLike"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>
</specGrp>
