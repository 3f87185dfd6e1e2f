<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: clefs and key signatures. -->
<specGrp xml:id="clefs-and-keys" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="clef" module="MEI.shared">
    <desc>A clef, at the start of a staff or where it changes.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.extSym"/>
      <memberOf key="att.octaveDisplacement"/>
      <memberOf key="att.visibility"/>
      <memberOf key="model.eventLike"/>
      <memberOf key="model.staffDefPart"/>
    </classes>
    <content><empty/></content>
    <constraintSpec ident="clef-has-line" scheme="schematron">
      <constraint>
        <sch:rule context="mei:clef[@shape]">
          <sch:assert test="@line or @shape = ('perc', 'TAB')">
            A <sch:value-of select="@shape"/> clef needs @line, the line that it sits on.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="shape" usage="req">
        <desc>The sign of the clef.</desc>
        <datatype><dataRef key="data.CLEFSHAPE"/></datatype>
      </attDef>
      <attDef ident="line">
        <desc>The line that it sits on, counted from the bottom.</desc>
        <datatype><dataRef key="data.CLEFLINE"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A change to the bass clef within a measure.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="c" oct="4" dur="2"/>
        <clef shape="F" line="4"/>
        <note pname="c" oct="3" dur="2"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>Without its line, a clef fixes no pitch.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect clef-has-line?>
        <clef shape="C"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="keySig" module="MEI.shared">
    <gloss>key signature</gloss>
    <desc>The sharps or flats in force. Count them in <att>sig</att>, or list an unusual set
      as <gi>keyAccid</gi> elements.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.accidental"/>
      <memberOf key="att.pitch"/>
      <memberOf key="att.visibility"/>
      <memberOf key="model.keySigLike"/>
    </classes>
    <content><elementRef key="keyAccid" minOccurs="0" maxOccurs="unbounded"/></content>
    <constraintSpec ident="key-octaves" scheme="schematron">
      <constraint>
        <sch:rule context="mei:keySig[mei:keyAccid/@oct]">
          <sch:assert test="not(mei:keyAccid[not(@oct)])">
            Give @oct on every &lt;keyAccid&gt; of a signature, or on none.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="sig">
        <desc>The sharps or flats of the signature.</desc>
        <datatype><dataRef key="data.KEYFIFTHS"/></datatype>
      </attDef>
      <attDef ident="mode">
        <desc>The mode of the key whose tonic is in <att>pname</att> and <att>accid</att>.</desc>
        <datatype><dataRef key="data.MODE"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>E flat major.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inStaffDef">
        <keySig sig="3f" pname="e" accid="f" mode="major"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A count needs its letter: <val>2s</val> or <val>2f</val>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inStaffDef">
        <?expect attribute-value?>
        <keySig sig="2"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="keyAccid" module="MEI.shared">
    <gloss>key accidental</gloss>
    <desc>One sharp, flat or natural of a key signature.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.octave"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="pname" usage="req">
        <desc>The step that it alters.</desc>
        <datatype><dataRef key="data.PITCHNAME"/></datatype>
      </attDef>
      <attDef ident="accid" usage="req">
        <desc>The sign that is printed.</desc>
        <datatype><dataRef key="data.ACCIDENTAL.WRITTEN"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A signature with both a flat and a sharp.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inStaffDef">
        <keySig sig="mixed">
          <keyAccid pname="b" accid="f"/>
          <keyAccid pname="f" accid="s"/>
        </keySig>
      </egXML>
    </exemplum>
    <exemplum>
      <p>One accidental has an octave, and the other has none.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inStaffDef">
        <?expect key-octaves?>
        <keySig sig="mixed">
          <keyAccid pname="b" oct="4" accid="f"/>
          <keyAccid pname="f" accid="s"/>
        </keySig>
      </egXML>
    </exemplum>
  </elementSpec>
</specGrp>
