<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: attributes that many elements have in common. -->
<specGrp xml:id="attributes" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <classSpec ident="att.id" module="MEI.shared" type="atts">
    <desc>Lets other elements point at this one.</desc>
    <attList>
      <attDef ident="xml:id">
        <desc>A name that no other element in the file has. It cannot start with a digit.</desc>
        <datatype><dataRef name="ID"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.labelled" module="MEI.shared" type="atts">
    <desc>Gives an element a label for readers.</desc>
    <attList>
      <attDef ident="label">
        <desc>A short name for lists and menus. It is not printed in the score.</desc>
        <datatype><dataRef name="string"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.typed" module="MEI.shared" type="atts">
    <desc>Sorts elements by a project's own categories.</desc>
    <attList>
      <attDef ident="type">
        <desc>One or more keywords of the project's choosing.</desc>
        <datatype maxOccurs="unbounded"><dataRef name="NMTOKEN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.nNumberLike" module="MEI.shared" type="atts">
    <desc>Numbers an element as its source does.</desc>
    <attList>
      <attDef ident="n">
        <desc>Its number, which need not be unique and may hold letters.</desc>
        <datatype><dataRef key="data.WORD"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.nInteger" module="MEI.shared" type="atts">
    <desc>Numbers a staff or a layer, so that other elements can name it.</desc>
    <attList>
      <attDef ident="n">
        <desc>Its number, counted from 1.</desc>
        <datatype><dataRef name="nonNegativeInteger"><dataFacet name="minInclusive" value="1"/></dataRef></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.responsibility" module="MEI.shared" type="atts">
    <desc>Says who made a decision.</desc>
    <attList>
      <attDef ident="resp">
        <desc>The people answerable for this element, as pointers to their names in the
          header.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.linking" module="MEI.shared" type="atts">
    <desc>Relates an element to others.</desc>
    <attList>
      <attDef ident="corresp">
        <desc>Elements that answer to this one in some way.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.common" module="MEI.shared" type="atts">
    <desc>The attributes of nearly every element.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.nNumberLike"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.typed"/>
    </classes>
  </classSpec>

  <classSpec ident="att.lang" module="MEI.shared" type="atts">
    <desc>States the language of a text.</desc>
    <attList>
      <attDef ident="xml:lang">
        <desc>A language tag, such as <val>de</val> or <val>en-GB</val>.</desc>
        <datatype><dataRef name="language"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.authorized" module="MEI.shared" type="atts">
    <desc>Links a name to an authority file.</desc>
    <attList>
      <attDef ident="auth">
        <desc>The name of the authority file, such as GND or VIAF.</desc>
        <datatype><dataRef name="string"/></datatype>
      </attDef>
      <attDef ident="auth.uri">
        <desc>The address of the authority file, or of the record in it.</desc>
        <datatype><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.canonical" module="MEI.shared" type="atts">
    <desc>Gives the key of a record in an authority file.</desc>
    <attList>
      <attDef ident="codedval">
        <desc>The key under which the authority file lists it.</desc>
        <datatype maxOccurs="unbounded"><dataRef name="NMTOKEN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.datable" module="MEI.shared" type="atts">
    <desc>Gives a date in a form that programs can sort.</desc>
    <attList>
      <attDef ident="isodate">
        <desc>The date, where it is known.</desc>
        <datatype><dataRef key="data.ISODATE"/></datatype>
      </attDef>
      <attDef ident="notbefore">
        <desc>The earliest date that is possible.</desc>
        <datatype><dataRef key="data.ISODATE"/></datatype>
      </attDef>
      <attDef ident="notafter">
        <desc>The latest date that is possible.</desc>
        <datatype><dataRef key="data.ISODATE"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.evidence" module="MEI.shared" type="atts">
    <desc>Weighs a judgement.</desc>
    <attList>
      <attDef ident="cert">
        <desc>How far the judgement can be trusted.</desc>
        <datatype><dataRef key="data.CERTAINTY"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.source" module="MEI.shared" type="atts">
    <desc>Names the witnesses of a passage.</desc>
    <constraintSpec ident="source-declared" scheme="schematron">
      <constraint>
        <sch:rule context="mei:mei//mei:*[@source]">
          <sch:let name="pointers" value="tokenize(normalize-space(@source), ' ')[starts-with(.,
              '#')]"/>
          <sch:assert role="warning" test="every $pointer in $pointers satisfies
              substring($pointer, 2) = //mei:source/@xml:id">
            @source="<sch:value-of select="@source"/>" names a witness that the header does not
            list; add a &lt;source&gt; with that xml:id to &lt;sourceDesc&gt;.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="source">
        <desc>The witnesses that have this text, as pointers to <gi>source</gi> elements.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>Valid, but with a warning: the header lists only A and B.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <?expect source-declared?>
        <app>
          <lem source="#A"><rest dur="1"/></lem>
          <rdg source="#C"><note pname="g" oct="4" dur="1"/></rdg>
        </app>
      </egXML>
    </exemplum>
  </classSpec>

  <classSpec ident="att.pointing" module="MEI.shared" type="atts">
    <desc>Points to something, inside the file or outside.</desc>
    <attList>
      <attDef ident="target">
        <desc>The address of what is meant.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.color" module="MEI.shared" type="atts">
    <desc>Colors a sign.</desc>
    <attList>
      <attDef ident="color">
        <desc>The color of the ink.</desc>
        <datatype><dataRef key="data.COLOR"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.visibility" module="MEI.shared" type="atts">
    <desc>Hides a sign.</desc>
    <attList>
      <attDef ident="visible">
        <desc>Whether it is printed.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.enclosingChars" module="MEI.shared" type="atts">
    <desc>Puts a sign in brackets.</desc>
    <attList>
      <attDef ident="enclose">
        <desc>The kind of bracket.</desc>
        <datatype><dataRef key="data.ENCLOSURE"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.typography" module="MEI.shared" type="atts">
    <desc>Chooses a style of type.</desc>
    <attList>
      <attDef ident="fontstyle">
        <desc>The slant of the letters.</desc>
        <valList type="closed">
          <valItem ident="normal"><desc>Upright.</desc></valItem>
          <valItem ident="italic"><desc>Italic.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="fontweight">
        <desc>The weight of the letters.</desc>
        <valList type="closed">
          <valItem ident="normal"><desc>Regular.</desc></valItem>
          <valItem ident="bold"><desc>Bold.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="fontsize">
        <desc>The size of the letters.</desc>
        <valList type="closed">
          <valItem ident="x-small"><desc>Much smaller than usual.</desc></valItem>
          <valItem ident="small"><desc>Smaller than usual.</desc></valItem>
          <valItem ident="normal"><desc>The usual size.</desc></valItem>
          <valItem ident="large"><desc>Larger than usual.</desc></valItem>
          <valItem ident="x-large"><desc>Much larger than usual.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </classSpec>
</specGrp>
