<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.critapp and MEI.edittrans: what the sources say, and what the editor makes of it. -->
<specGrp xml:id="apparatus" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <moduleSpec ident="MEI.critapp"><desc>The critical apparatus: places where the sources differ.</desc></moduleSpec>

  <classSpec ident="model.appLike" module="MEI.critapp" type="model">
    <desc>Places where the sources differ.</desc>
  </classSpec>

  <classSpec ident="att.crit" module="MEI.critapp" type="atts">
    <desc>Describes a reading.</desc>
    <classes><memberOf key="att.source"/></classes>
    <attList>
      <attDef ident="cause">
        <desc>One word for how the reading arose, such as <val>misreading</val>.</desc>
        <datatype><dataRef name="NMTOKEN"/></datatype>
      </attDef>
      <attDef ident="seq">
        <desc>Its place in time among the readings, if that is known.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="app" module="MEI.critapp">
    <gloss>apparatus entry</gloss>
    <desc>A place where the sources differ. It holds each of their readings, and stands where
      those would.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.appLike"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="lem" minOccurs="0"/>
        <elementRef key="rdg" maxOccurs="unbounded"/>
      </sequence>
    </content>
    <constraintSpec ident="witness-once" scheme="schematron">
      <constraint>
        <sch:rule context="mei:app">
          <sch:let name="cited" value="for $reading in * return
              tokenize(normalize-space($reading/@source), ' ')"/>
          <sch:assert test="count($cited) = count(distinct-values($cited))">
            A witness is cited twice in this &lt;app&gt;; each source has one reading.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <exemplum>
      <p>The edition follows A, where B has another note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="c" oct="5" dur="2"/>
        <app>
          <lem source="#A"><note pname="e" oct="5" dur="2"/></lem>
          <rdg source="#B"><note pname="g" oct="5" dur="2"/></rdg>
        </app>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A cannot have both notes.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect witness-once?>
        <app>
          <lem source="#A"><note pname="e" oct="5" dur="1"/></lem>
          <rdg source="#A #B"><note pname="g" oct="5" dur="1"/></rdg>
        </app>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="lem" module="MEI.critapp">
    <gloss>lemma</gloss>
    <desc>The reading that the edition adopts.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.crit"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <macroRef key="macro.readingPart"/>
        <classRef key="model.appLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="rdg" module="MEI.critapp">
    <gloss>reading</gloss>
    <desc>What one or more sources have at this place. It is empty where they have
      nothing.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.crit"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <macroRef key="macro.readingPart"/>
        <classRef key="model.appLike"/>
      </alternate>
    </content>
    <exemplum>
      <p>Only B has the slur.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="sigh" pname="f" oct="5" dur="2"/>
            <note xml:id="rest" pname="e" oct="5" dur="2"/>
          </layer>
        </staff>
        <app>
          <rdg source="#A"/>
          <rdg source="#B"><slur startid="#sigh" endid="#rest"/></rdg>
        </app>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A reading holds what could stand in place of its <gi>app</gi>, and a layer holds no
        measure.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect reading-fits?>
        <app>
          <rdg source="#A"><measure n="2"/></rdg>
        </app>
      </egXML>
    </exemplum>
  </elementSpec>

  <macroSpec ident="macro.readingPart" module="MEI.shared">
    <desc>One item of a reading or of an editorial change: whatever could stand in its
      place.</desc>
    <content>
      <alternate>
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.layerPart"/>
        <classRef key="model.noteModifierLike"/>
        <classRef key="model.controlEventLike"/>
        <classRef key="model.controlEventLike.cmn"/>
        <classRef key="model.sectionPart"/>
        <classRef key="model.milestoneLike.music"/>
        <classRef key="model.annotLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
        <elementRef key="layer"/>
        <elementRef key="verse"/>
        <elementRef key="syl"/>
      </alternate>
    </content>
    <constraintSpec ident="reading-fits" scheme="schematron">
      <constraint>
        <sch:rule context="mei:lem | mei:rdg | mei:add | mei:corr | mei:del | mei:orig | mei:reg
            | mei:sic | mei:supplied | mei:unclear">
          <sch:let name="wrappers" value="('app', 'choice', 'subst', 'lem', 'rdg', 'add', 'corr',
              'del', 'orig', 'reg', 'sic', 'supplied', 'unclear')"/>
          <sch:let name="host" value="local-name(ancestor::*[not(local-name() = $wrappers)][1])"/>
          <sch:assert test="not(mei:measure | mei:section | mei:ending | mei:scoreDef |
              mei:staffDef) or $host = ('', 'score', 'section', 'ending')">
            This &lt;<sch:name/>&gt; stands in &lt;<sch:value-of select="$host"/>&gt;, which
            cannot hold measures, sections or definitions.
          </sch:assert>
          <sch:assert test="not(mei:staff) or $host = ('', 'measure', 'section')">
            This &lt;<sch:name/>&gt; stands in &lt;<sch:value-of select="$host"/>&gt;, which
            cannot hold a &lt;staff&gt;.
          </sch:assert>
          <sch:assert test="not(mei:layer) or $host = ('', 'staff')">
            This &lt;<sch:name/>&gt; stands in &lt;<sch:value-of select="$host"/>&gt;, which
            cannot hold a &lt;layer&gt;.
          </sch:assert>
          <sch:assert test="not(mei:note | mei:chord | mei:rest | mei:space | mei:beam |
              mei:tuplet) or $host = ('', 'layer', 'beam', 'tuplet', 'graceGrp', 'chord',
              'tabGrp')">
            This &lt;<sch:name/>&gt; stands in &lt;<sch:value-of select="$host"/>&gt;, which
            cannot hold notes or rests.
          </sch:assert>
          <sch:assert test="not(*[@startid or @tstamp][not(self::mei:annot)]) or $host = ('',
              'measure')">
            This &lt;<sch:name/>&gt; stands in &lt;<sch:value-of select="$host"/>&gt;, but
            slurs, dynamics and other marks belong in &lt;measure&gt;.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
  </macroSpec>

  <moduleSpec ident="MEI.edittrans"><desc>Corrections and additions, by a scribe or by the editor.</desc></moduleSpec>

  <classSpec ident="model.editLike" module="MEI.edittrans" type="model">
    <desc>Groups of alternatives or of changes.</desc>
  </classSpec>

  <classSpec ident="model.transcriptionLike" module="MEI.edittrans" type="model">
    <desc>Passages that a scribe or the editor has changed or questioned.</desc>
  </classSpec>

  <classSpec ident="model.choicePart" module="MEI.edittrans" type="model">
    <desc>The alternatives of a <gi>choice</gi>.</desc>
  </classSpec>

  <classSpec ident="att.edit" module="MEI.edittrans" type="atts">
    <desc>Gives the grounds of an editorial decision.</desc>
    <classes>
      <memberOf key="att.evidence"/>
      <memberOf key="att.source"/>
    </classes>
  </classSpec>

  <classSpec ident="att.reasonIdent" module="MEI.edittrans" type="atts">
    <desc>Gives the cause of a gap or a doubt.</desc>
    <attList>
      <attDef ident="reason">
        <desc>The cause in a few words, such as <val>torn</val>.</desc>
        <datatype><dataRef name="string"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="choice" module="MEI.edittrans">
    <desc>Two or more ways to give the same passage, such as a mistake and its
      correction.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.editLike"/>
    </classes>
    <content>
      <sequence>
        <classRef key="model.choicePart"/>
        <classRef key="model.choicePart" maxOccurs="unbounded"/>
      </sequence>
    </content>
    <exemplum>
      <p>The source has a wrong note, and the editor mends it.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <choice>
          <sic><note pname="b" oct="4" dur="1"/></sic>
          <corr cert="high"><note pname="c" oct="5" dur="1"/></corr>
        </choice>
      </egXML>
    </exemplum>
    <exemplum>
      <p>One alternative is no choice.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect element-missing?>
        <choice>
          <corr><note pname="c" oct="5" dur="1"/></corr>
        </choice>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="sic" module="MEI.edittrans">
    <desc>What the source has, though it seems wrong.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
      <memberOf key="model.choicePart"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="corr" module="MEI.edittrans">
    <gloss>correction</gloss>
    <desc>What the editor puts in place of a mistake.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
      <memberOf key="model.choicePart"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="orig" module="MEI.edittrans">
    <gloss>original</gloss>
    <desc>What the source has, in a spelling that the edition does not keep.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
      <memberOf key="model.choicePart"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="reg" module="MEI.edittrans">
    <gloss>regularization</gloss>
    <desc>The same thing in the spelling of the edition.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
      <memberOf key="model.choicePart"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="unclear" module="MEI.edittrans">
    <desc>What can be read only with doubt.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
      <memberOf key="att.reasonIdent"/>
      <memberOf key="model.choicePart"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="supplied" module="MEI.edittrans">
    <desc>What the editor adds where the source has nothing.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
      <memberOf key="att.reasonIdent"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
    <exemplum>
      <p>A sharp that the scribe left out.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="f" oct="5" dur="1">
          <supplied reason="omitted"><accid accid="s" enclose="brack"/></supplied>
        </note>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="subst" module="MEI.edittrans">
    <gloss>substitution</gloss>
    <desc>One change in a source, by which something was struck out and something else
      written.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.editLike"/>
    </classes>
    <content>
      <sequence>
        <alternate>
          <elementRef key="add"/>
          <elementRef key="del"/>
        </alternate>
        <alternate maxOccurs="unbounded">
          <elementRef key="add"/>
          <elementRef key="del"/>
        </alternate>
      </sequence>
    </content>
    <exemplum>
      <p>The composer thought again.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <subst>
          <del><note pname="g" oct="4" dur="1"/></del>
          <add><note pname="e" oct="5" dur="1"/></add>
        </subst>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="add" module="MEI.edittrans">
    <gloss>addition</gloss>
    <desc>What was written into the source later.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="del" module="MEI.edittrans">
    <gloss>deletion</gloss>
    <desc>What was struck out or erased in the source.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.edit"/>
      <memberOf key="model.transcriptionLike"/>
    </classes>
    <content><macroRef key="macro.readingPart" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="metaMark" module="MEI.edittrans">
    <desc>A mark in a source that is about the writing and is not to be performed, such as a
      cross that shows where an insertion goes.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.edit"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="att.pointing"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content><macroRef key="macro.markText"/></content>
    <attList>
      <attDef ident="function">
        <desc>What the mark does to the text.</desc>
        <valList type="closed">
          <valItem ident="addition"><desc>It brings in something new.</desc></valItem>
          <valItem ident="deletion"><desc>It cancels something.</desc></valItem>
          <valItem ident="substitution"><desc>It puts one thing for another.</desc></valItem>
          <valItem ident="restoration"><desc>It takes back a deletion.</desc></valItem>
          <valItem ident="confirmation"><desc>It says that the text stands.</desc></valItem>
          <valItem ident="clarification"><desc>It makes the text easier to read.</desc></valItem>
          <valItem ident="question"><desc>It casts doubt on the text.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>A letter written over an unclear note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="smudged" pname="a" oct="4" dur="1"/>
          </layer>
        </staff>
        <metaMark function="clarification" startid="#smudged" place="above">a</metaMark>
      </egXML>
    </exemplum>
  </elementSpec>
</specGrp>
