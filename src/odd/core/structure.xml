<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: the frame of a document, from the root down to the layer. -->
<specGrp xml:id="structure" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="mei" module="MEI.shared">
    <desc>One encoded work: a header that describes it, then its music.</desc>
    <classes><memberOf key="att.id"/></classes>
    <content>
      <sequence>
        <elementRef key="meiHead"/>
        <elementRef key="music"/>
      </sequence>
    </content>
    <attList>
      <attDef ident="meiversion">
        <desc>The release of MEI that the file follows.</desc>
        <valList type="closed">
          <valItem ident="5.1"><desc>MEI 5.1.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="music" module="MEI.shared">
    <desc>The music itself, as against the header that describes it.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><elementRef key="body" minOccurs="0"/></content>
  </elementSpec>

  <elementSpec ident="body" module="MEI.shared">
    <desc>The movements of the work, in order.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><elementRef key="mdiv" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="mdiv" module="MEI.shared">
    <gloss>musical division</gloss>
    <desc>A movement, an act or a number. It holds either a score or smaller divisions.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <alternate>
        <elementRef key="score"/>
        <elementRef key="mdiv" maxOccurs="unbounded"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="score" module="MEI.shared">
    <desc>The music of one division, with all its parts aligned. It opens by defining its
      staves.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <elementRef key="scoreDef"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <elementRef key="section"/>
          <elementRef key="ending"/>
          <elementRef key="scoreDef"/>
          <classRef key="model.milestoneLike.music"/>
          <classRef key="model.annotLike"/>
          <classRef key="model.appLike"/>
        </alternate>
      </sequence>
    </content>
    <exemplum>
      <p>The least that makes a score.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMdiv">
        <score>
          <scoreDef meter.count="3" meter.unit="4" keysig="1s">
            <staffGrp>
              <staffDef n="1" lines="5" clef.shape="G" clef.line="2"/>
            </staffGrp>
          </scoreDef>
          <section>
            <measure n="1" right="end">
              <staff n="1">
                <layer n="1">
                  <note pname="g" oct="4" dur="2" dots="1"/>
                </layer>
              </staff>
            </measure>
          </section>
        </score>
      </egXML>
    </exemplum>
    <exemplum>
      <p>Nothing comes before the first <gi>scoreDef</gi>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMdiv">
        <?expect element-missing?>
        <score>
          <section/>
        </score>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="section" module="MEI.shared">
    <desc>A run of measures, such as a strain or a variation. Sections may nest.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.sectionPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <classRef key="model.sectionPart"/>
        <classRef key="model.milestoneLike.music"/>
        <classRef key="model.annotLike"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="ending" module="MEI.shared">
    <desc>Measures that are played on only some passes through a repeat. <att>n</att> says on
      which.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lineRend.base"/>
      <memberOf key="model.sectionPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <elementRef key="measure"/>
        <elementRef key="scoreDef"/>
        <elementRef key="staffDef"/>
        <elementRef key="section"/>
        <classRef key="model.milestoneLike.music"/>
        <classRef key="model.annotLike"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <attList>
      <attDef ident="lendsym">
        <desc>How the bracket ends.</desc>
        <valList type="closed">
          <valItem ident="angledown"><desc>A hook closes the bracket.</desc></valItem>
          <valItem ident="none"><desc>The bracket stays open.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>A first and a second ending.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inSection">
        <ending n="1">
          <measure n="8" right="rptend">
            <staff n="1"><layer n="1"><note pname="d" oct="5" dur="1"/></layer></staff>
          </measure>
        </ending>
        <ending n="2">
          <measure n="9" right="end">
            <staff n="1"><layer n="1"><note pname="c" oct="5" dur="1"/></layer></staff>
          </measure>
        </ending>
      </egXML>
    </exemplum>
  </elementSpec>

  <classSpec ident="att.meterConformance" module="MEI.shared" type="atts">
    <desc>Says whether a staff or a layer fills its measure.</desc>
    <attList>
      <attDef ident="metcon">
        <desc>How its length compares with the meter.</desc>
        <valList type="closed">
          <valItem ident="c"><desc>It is exactly full.</desc></valItem>
          <valItem ident="i"><desc>It falls short.</desc></valItem>
          <valItem ident="o"><desc>It runs over.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="staff" module="MEI.shared">
    <desc>What one staff holds for the length of a measure. Music without measures puts it
      straight in a section.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.typed"/>
      <memberOf key="att.meterConformance"/>
      <memberOf key="att.visibility"/>
      <memberOf key="model.sectionPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <elementRef key="layer"/>
        <classRef key="model.milestoneLike.music"/>
        <classRef key="model.annotLike"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <constraintSpec ident="staff-defined" scheme="schematron">
      <constraint>
        <sch:rule context="mei:score//mei:staff[@n]">
          <sch:let name="n" value="@n"/>
          <sch:assert test="preceding::mei:staffDef[@n = $n]">
            Staff <sch:value-of select="@n"/> is not defined; add a &lt;staffDef
            n="<sch:value-of select="@n"/>"&gt; to the &lt;scoreDef&gt; before it.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="n" usage="req">
        <desc>The number of its <gi>staffDef</gi>.</desc>
        <datatype><dataRef name="nonNegativeInteger"><dataFacet name="minInclusive" value="1"/></dataRef></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>This score defines only one staff.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMeasure">
        <?expect staff-defined?>
        <staff n="2">
          <layer n="1"><mRest/></layer>
        </staff>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="layer" module="MEI.shared">
    <desc>One voice on a staff: events that follow each other in time.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.nInteger"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.typed"/>
      <memberOf key="att.cue"/>
      <memberOf key="att.meterConformance"/>
      <memberOf key="att.visibility"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <classRef key="model.layerPart"/>
        <classRef key="model.milestoneLike.music"/>
        <classRef key="model.annotLike"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <exemplum>
      <p>Two voices on one staff.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="e" oct="5" dur="2"/>
            <note pname="d" oct="5" dur="2"/>
          </layer>
          <layer n="2">
            <note pname="g" oct="4" dur="1"/>
          </layer>
        </staff>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="sb" module="MEI.shared">
    <gloss>system beginning</gloss>
    <desc>The music goes on in a new system.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.source"/>
      <memberOf key="model.milestoneLike.music"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="pb" module="MEI.shared">
    <gloss>page beginning</gloss>
    <desc>The music goes on at the top of a new page.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.source"/>
      <memberOf key="model.milestoneLike.music"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <classSpec ident="att.formework" module="MEI.shared" type="atts">
    <desc>Says which pages carry a heading or a footer.</desc>
    <attList>
      <attDef ident="func">
        <desc>The pages that carry it.</desc>
        <valList type="closed">
          <valItem ident="first"><desc>On the first page.</desc></valItem>
          <valItem ident="last"><desc>On the last page.</desc></valItem>
          <valItem ident="all"><desc>On every page.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="pgHead" module="MEI.shared">
    <gloss>page heading</gloss>
    <desc>The text above the music on a page, such as the title and the composer.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.formework"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="pgFoot" module="MEI.shared">
    <gloss>page footer</gloss>
    <desc>The text below the music on a page.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.formework"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>
</specGrp>
