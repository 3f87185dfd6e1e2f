<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: running text and titles. -->
<specGrp xml:id="text" xmlns="http://www.tei-c.org/ns/1.0">
  <elementSpec ident="p" module="MEI.shared">
    <gloss>paragraph</gloss>
    <desc>A paragraph of prose.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="head" module="MEI.shared">
    <gloss>heading</gloss>
    <desc>The heading of a part of the header.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="lb" module="MEI.shared">
    <gloss>line beginning</gloss>
    <desc>The text goes on in a new line.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.lbLike"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="rend" module="MEI.shared">
    <gloss>rendition</gloss>
    <desc>Text in a style or a place of its own.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.extSym.auth"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.typography"/>
      <memberOf key="model.rendLike"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
    <attList>
      <attDef ident="rend">
        <desc>How the text is set off.</desc>
        <valList type="closed">
          <valItem ident="italic"><desc>In italics.</desc></valItem>
          <valItem ident="bold"><desc>In bold.</desc></valItem>
          <valItem ident="smcaps"><desc>In small capitals.</desc></valItem>
          <valItem ident="underline"><desc>Underlined.</desc></valItem>
          <valItem ident="line-through"><desc>Struck through.</desc></valItem>
          <valItem ident="sup"><desc>Raised.</desc></valItem>
          <valItem ident="sub"><desc>Lowered.</desc></valItem>
          <valItem ident="box"><desc>In a box.</desc></valItem>
          <valItem ident="circle"><desc>In a circle.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="halign">
        <desc>Where it stands across the page.</desc>
        <valList type="closed">
          <valItem ident="left"><desc>At the left.</desc></valItem>
          <valItem ident="center"><desc>In the middle.</desc></valItem>
          <valItem ident="right"><desc>At the right.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="valign">
        <desc>Where it stands in the height of a heading or footer.</desc>
        <valList type="closed">
          <valItem ident="top"><desc>At the top.</desc></valItem>
          <valItem ident="middle"><desc>Half way down.</desc></valItem>
          <valItem ident="bottom"><desc>At the bottom.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>A heading for the first page.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true">
        <pgHead func="first">
          <rend halign="center" fontsize="x-large">Menuet</rend>
          <rend halign="right" fontstyle="italic">Christian Petzold</rend>
        </pgHead>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="title" module="MEI.shared">
    <desc>The name of a work or of a publication.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.nNumberLike"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.authorized"/>
      <memberOf key="att.canonical"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.textPhraseLike.limited"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <elementRef key="titlePart"/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
        <classRef key="model.nameLike.agent"/>
        <classRef key="model.identifierLike"/>
        <classRef key="model.dateLike"/>
      </alternate>
    </content>
    <attList>
      <attDef ident="type">
        <desc>Which of its titles this is.</desc>
        <valList type="closed">
          <valItem ident="main"><desc>The title by which it is known.</desc></valItem>
          <valItem ident="subordinate"><desc>A subtitle.</desc></valItem>
          <valItem ident="alternative"><desc>Another title that it goes by.</desc></valItem>
          <valItem ident="translated"><desc>The title in another language.</desc></valItem>
          <valItem ident="abbreviated"><desc>A short form.</desc></valItem>
          <valItem ident="uniform"><desc>The form under which catalogs file it.</desc></valItem>
          <valItem ident="desc"><desc>A description that stands in for a title.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="titlePart" module="MEI.shared">
    <desc>A part of a title that is worth finding by itself.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
    <attList>
      <attDef ident="type">
        <desc>What the part tells.</desc>
        <valList type="closed">
          <valItem ident="main"><desc>The title proper.</desc></valItem>
          <valItem ident="subordinate"><desc>A subtitle.</desc></valItem>
          <valItem ident="alternative"><desc>Another title.</desc></valItem>
          <valItem ident="translated"><desc>A translation.</desc></valItem>
          <valItem ident="number"><desc>An opus or catalog number.</desc></valItem>
          <valItem ident="key"><desc>The key.</desc></valItem>
          <valItem ident="perfmedium"><desc>The instruments or voices.</desc></valItem>
          <valItem ident="form"><desc>The musical form.</desc></valItem>
          <valItem ident="arrangement"><desc>That it is an arrangement.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="name" module="MEI.shared">
    <desc>The name of something that is neither a person nor an organization, such as a
      program.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.authorized"/>
      <memberOf key="att.canonical"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.textPhraseLike.limited"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="date" module="MEI.shared">
    <desc>A date in words, with its exact form in attributes.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.datable"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.dateLike"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="identifier" module="MEI.shared">
    <desc>A number or code by which something is cataloged. <att>type</att> says of what
      kind.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.authorized"/>
      <memberOf key="model.identifierLike"/>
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
