<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.header: what the file is, where it comes from and how it was made. -->
<specGrp xml:id="header" xmlns="http://www.tei-c.org/ns/1.0">
  <moduleSpec ident="MEI.header"><desc>What the file is, where it comes from and how it was made.</desc></moduleSpec>

  <classSpec ident="model.pubStmtPart" module="MEI.header" type="model">
    <desc>The facts of a publication.</desc>
  </classSpec>

  <elementSpec ident="meiHead" module="MEI.header">
    <gloss>MEI header</gloss>
    <desc>Describes the file for readers and catalogs.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="fileDesc"/>
        <elementRef key="encodingDesc" minOccurs="0"/>
        <elementRef key="workList" minOccurs="0"/>
        <elementRef key="revisionDesc" minOccurs="0"/>
      </sequence>
    </content>
    <exemplum>
      <p>The least that makes a header.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true">
        <meiHead>
          <fileDesc>
            <titleStmt>
              <title>Menuet in G</title>
            </titleStmt>
            <pubStmt/>
          </fileDesc>
        </meiHead>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="fileDesc" module="MEI.header">
    <gloss>file description</gloss>
    <desc>What a catalog needs to know of this file and of its sources.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <elementRef key="titleStmt"/>
        <elementRef key="editionStmt" minOccurs="0"/>
        <elementRef key="pubStmt"/>
        <elementRef key="notesStmt" minOccurs="0"/>
        <elementRef key="sourceDesc" minOccurs="0"/>
      </sequence>
    </content>
    <exemplum>
      <p><gi>pubStmt</gi> must be there, even if it is empty.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false">
        <?expect element-missing?>
        <fileDesc>
          <titleStmt>
            <title>Menuet in G</title>
          </titleStmt>
        </fileDesc>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="titleStmt" module="MEI.header">
    <gloss>title statement</gloss>
    <desc>The titles of the file, then those who had a part in it.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <elementRef key="title" maxOccurs="unbounded"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <classRef key="model.respLikePart"/>
          <elementRef key="respStmt"/>
        </alternate>
      </sequence>
    </content>
    <exemplum>
      <p>Roles are given by an element, by <gi>resp</gi>, or by <att>role</att>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true">
        <titleStmt>
          <title type="main" xml:lang="de">Heidenröslein</title>
          <title type="subordinate">A digital edition</title>
          <composer><persName>Franz Schubert</persName></composer>
          <lyricist><persName>Johann Wolfgang von Goethe</persName></lyricist>
          <respStmt>
            <resp>Encoded by</resp>
            <corpName role="encoder">The song project</corpName>
          </respStmt>
        </titleStmt>
      </egXML>
    </exemplum>
    <exemplum>
      <p>The title comes first.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false">
        <?expect element-misplaced?>
        <titleStmt>
          <composer>Franz Schubert</composer>
          <title>Heidenröslein</title>
        </titleStmt>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="editionStmt" module="MEI.header">
    <gloss>edition statement</gloss>
    <desc>Tells this edition of the file from others.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <elementRef key="edition"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <classRef key="model.respLikePart"/>
          <elementRef key="respStmt"/>
        </alternate>
      </sequence>
    </content>
  </elementSpec>

  <elementSpec ident="pubStmt" module="MEI.header">
    <gloss>publication statement</gloss>
    <desc>Who publishes the file, and on what terms. It may be empty.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <alternate>
        <elementRef key="unpub"/>
        <classRef key="model.pubStmtPart" minOccurs="0" maxOccurs="unbounded"/>
      </alternate>
    </content>
    <exemplum>
      <p>A publisher, a year and the terms of use.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true">
        <pubStmt>
          <publisher>The song project</publisher>
          <date isodate="2025"/>
          <availability>
            <useRestrict>Free for any use.</useRestrict>
          </availability>
        </pubStmt>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="unpub" module="MEI.header">
    <gloss>unpublished</gloss>
    <desc>Says that the file is not published, and perhaps why.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content><textNode/></content>
  </elementSpec>

  <elementSpec ident="availability" module="MEI.header">
    <desc>The terms on which the file may be had.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.pubStmtPart"/>
    </classes>
    <content><elementRef key="useRestrict" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="useRestrict" module="MEI.header">
    <gloss>restrictions on use</gloss>
    <desc>The license, or other terms of use.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate>
        <elementRef key="p" maxOccurs="unbounded"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <textNode/>
          <classRef key="model.textPhraseLike.limited"/>
        </alternate>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="notesStmt" module="MEI.header">
    <gloss>notes statement</gloss>
    <desc>Remarks on the file that fit nowhere else.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><classRef key="model.annotLike" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="sourceDesc" module="MEI.header">
    <gloss>source description</gloss>
    <desc>The prints and manuscripts from which the file was made.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><elementRef key="source" maxOccurs="unbounded"/></content>
    <exemplum>
      <p>Two witnesses. Readings name them as <val>#A</val> and <val>#B</val>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true">
        <sourceDesc>
          <source xml:id="A">
            <bibl><title>Autograph</title></bibl>
          </source>
          <source xml:id="B">
            <bibl>
              <title>First edition</title>
              <imprint><pubPlace>Vienna</pubPlace> <date isodate="1821"/></imprint>
            </bibl>
          </source>
        </sourceDesc>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="source" module="MEI.header">
    <desc>One witness to the work. Its <att>xml:id</att> is the siglum by which readings cite
      it.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.pointing"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="head" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="bibl" minOccurs="0" maxOccurs="unbounded"/>
      </sequence>
    </content>
  </elementSpec>

  <elementSpec ident="encodingDesc" module="MEI.header">
    <gloss>encoding description</gloss>
    <desc>How the file was made, and by what principles.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <elementRef key="appInfo" minOccurs="0"/>
        <elementRef key="editorialDecl" minOccurs="0"/>
        <elementRef key="projectDesc" minOccurs="0"/>
      </sequence>
    </content>
  </elementSpec>

  <elementSpec ident="appInfo" module="MEI.header">
    <gloss>application information</gloss>
    <desc>The programs that wrote or changed the file.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><elementRef key="application" minOccurs="0" maxOccurs="unbounded"/></content>
  </elementSpec>

  <elementSpec ident="application" module="MEI.header">
    <desc>One program, with what it did.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.datable"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="name" maxOccurs="unbounded"/>
        <elementRef key="p" minOccurs="0" maxOccurs="unbounded"/>
      </sequence>
    </content>
    <attList>
      <attDef ident="version">
        <desc>The version of the program.</desc>
        <datatype><dataRef name="NMTOKEN"/></datatype>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="editorialDecl" module="MEI.header">
    <gloss>editorial declaration</gloss>
    <desc>What the editors changed, kept and added.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="head" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="p" maxOccurs="unbounded"/>
      </sequence>
    </content>
  </elementSpec>

  <elementSpec ident="projectDesc" module="MEI.header">
    <gloss>project description</gloss>
    <desc>The project for which the file was made.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="head" minOccurs="0" maxOccurs="unbounded"/>
        <elementRef key="p" maxOccurs="unbounded"/>
      </sequence>
    </content>
  </elementSpec>
</specGrp>
