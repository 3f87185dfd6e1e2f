<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.header: the work apart from its sources, and the history of the file. -->
<specGrp xml:id="works" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="workList" module="MEI.header">
    <desc>The works that the file encodes, apart from any one source.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><elementRef key="work" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="work" module="MEI.header">
    <desc>One composition, with the facts that identify it.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <classRef key="model.identifierLike" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="title" maxOccurs="unbounded"/>
        <classRef key="model.respLikePart" minOccurs="0" maxOccurs="unbounded"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <elementRef key="key"/>
          <elementRef key="meter"/>
          <elementRef key="mensuration"/>
        </alternate>
      </sequence>
    </content>
  </elementSpec>

  <elementSpec ident="key" module="MEI.header">
    <desc>The key of a work, for its catalog entry.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.accidental"/>
      <memberOf key="att.pitch"/>
    </classes>
    <content><textNode/></content>
    <attList>
      <attDef ident="mode">
        <desc>The mode of the key.</desc>
        <datatype><dataRef key="data.MODE"/></datatype>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="meter" module="MEI.header">
    <desc>The meter of a work, for its catalog entry.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.meterSig.log"/>
    </classes>
    <content><textNode/></content>
  </elementSpec>

  <elementSpec ident="mensuration" module="MEI.header">
    <desc>The mensuration of a work in mensural notation, for its catalog entry.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.duration.ratio"/>
    </classes>
    <content><textNode/></content>
    <attList>
      <attDef ident="sign">
        <desc>The sign that is written.</desc>
        <valList type="closed">
          <valItem ident="O"><desc>A full circle.</desc></valItem>
          <valItem ident="C"><desc>An open circle.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="dot">
        <desc>Whether the sign has a dot in it.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
      <attDef ident="slash">
        <desc>How many strokes cross the sign.</desc>
        <datatype>
          <dataRef name="positiveInteger">
            <dataFacet name="minInclusive" value="1"/>
            <dataFacet name="maxInclusive" value="6"/>
          </dataRef>
        </datatype>
      </attDef>
      <attDef ident="modusmaior">
        <desc>How the maxima divides.</desc>
        <valList type="closed">
          <valItem ident="2"><desc>Imperfect: two longs.</desc></valItem>
          <valItem ident="3"><desc>Perfect: three longs.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="modusminor">
        <desc>How the long divides.</desc>
        <valList type="closed">
          <valItem ident="2"><desc>Imperfect: two breves.</desc></valItem>
          <valItem ident="3"><desc>Perfect: three breves.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="tempus">
        <desc>How the breve divides.</desc>
        <valList type="closed">
          <valItem ident="2"><desc>Imperfect: two semibreves.</desc></valItem>
          <valItem ident="3"><desc>Perfect: three semibreves.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="prolatio">
        <desc>How the semibreve divides.</desc>
        <valList type="closed">
          <valItem ident="2"><desc>Minor: two minims.</desc></valItem>
          <valItem ident="3"><desc>Major: three minims.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>Perfect time with minor prolation.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true">
        <work>
          <title>Kyrie</title>
          <mensuration sign="O" tempus="3" prolatio="2"/>
        </work>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A note divides in two or in three.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false">
        <?expect attribute-value?>
        <mensuration tempus="4"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="revisionDesc" module="MEI.header">
    <gloss>revision description</gloss>
    <desc>The history of the file, with the latest change first.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><elementRef key="change" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="change" module="MEI.header">
    <desc>One revision: who made it, what it was, and when.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.datable"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="respStmt" minOccurs="0"/>
        <elementRef key="changeDesc"/>
        <classRef key="model.dateLike" minOccurs="0"/>
      </sequence>
    </content>
    <constraintSpec ident="change-dated" scheme="schematron">
      <constraint>
        <sch:rule context="mei:change">
          <sch:assert test="@isodate or mei:date">
            Say when the change was made, in @isodate or a &lt;date&gt;.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <exemplum>
      <p>A dated change.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true">
        <change isodate="2025-03-14">
          <changeDesc><p>Proofread against the first edition.</p></changeDesc>
        </change>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A change without a date cannot be put in order.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false">
        <?expect change-dated?>
        <change>
          <changeDesc><p>Proofread.</p></changeDesc>
        </change>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="changeDesc" module="MEI.header">
    <gloss>change description</gloss>
    <desc>What was changed.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content><elementRef key="p" maxOccurs="unbounded"/></content>
  </elementSpec>
</specGrp>
