<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: the classes and macros that say where an element may stand. -->
<specGrp xml:id="models" xmlns="http://www.tei-c.org/ns/1.0">
  <moduleSpec ident="MEI.shared">
    <desc>What every kind of notation needs: the frame of a document, staves, notes, text, and
      most of the classes.</desc>
  </moduleSpec>

  <classSpec ident="model.annotLike" module="MEI.shared" type="model">
    <desc>Notes by the editor.</desc>
  </classSpec>

  <classSpec ident="model.chordPart" module="MEI.shared" type="model">
    <desc>What a chord is made of.</desc>
  </classSpec>

  <classSpec ident="model.controlEventLike" module="MEI.shared" type="model">
    <desc>Marks that stand in a measure after its staves, and point at the music that they
      affect.</desc>
    <classes><memberOf key="model.measurePart"/></classes>
  </classSpec>

  <classSpec ident="model.dateLike" module="MEI.shared" type="model">
    <desc>Dates.</desc>
    <classes>
      <memberOf key="model.textPhraseLike.limited"/>
      <memberOf key="model.pubStmtPart"/>
    </classes>
  </classSpec>

  <classSpec ident="model.eventLike" module="MEI.shared" type="model">
    <desc>What follows one after another in a layer.</desc>
    <classes><memberOf key="model.layerPart"/></classes>
  </classSpec>

  <classSpec ident="model.identifierLike" module="MEI.shared" type="model">
    <desc>Catalog numbers, shelf marks and their kin.</desc>
    <classes>
      <memberOf key="model.textPhraseLike.limited"/>
      <memberOf key="model.pubStmtPart"/>
    </classes>
  </classSpec>

  <classSpec ident="model.keySigLike" module="MEI.shared" type="model">
    <desc>Key signatures.</desc>
    <classes>
      <memberOf key="model.eventLike"/>
      <memberOf key="model.staffDefPart"/>
    </classes>
  </classSpec>

  <classSpec ident="model.labelLike" module="MEI.shared" type="model">
    <desc>The names printed before a staff or a group of staves.</desc>
  </classSpec>

  <classSpec ident="model.layerPart" module="MEI.shared" type="model">
    <desc>Everything that a layer may hold as music.</desc>
  </classSpec>

  <classSpec ident="model.lbLike" module="MEI.shared" type="model">
    <desc>Line breaks in text.</desc>
    <classes><memberOf key="model.textPhraseLike.limited"/></classes>
  </classSpec>

  <classSpec ident="model.meterSigLike" module="MEI.shared" type="model">
    <desc>Time signatures, alone or in groups.</desc>
    <classes>
      <memberOf key="model.eventLike"/>
      <memberOf key="model.staffDefPart"/>
    </classes>
  </classSpec>

  <classSpec ident="model.milestoneLike.music" module="MEI.shared" type="model">
    <desc>The places where a system or a page begins.</desc>
  </classSpec>

  <classSpec ident="model.nameLike.agent" module="MEI.namesdates" type="model">
    <desc>Names of people and of organizations.</desc>
    <classes><memberOf key="model.textPhraseLike.limited"/></classes>
  </classSpec>

  <classSpec ident="model.noteModifierLike" module="MEI.shared" type="model">
    <desc>Signs that belong to one note.</desc>
  </classSpec>

  <classSpec ident="model.rendLike" module="MEI.shared" type="model">
    <desc>Text in a style of its own.</desc>
    <classes><memberOf key="model.textPhraseLike.limited"/></classes>
  </classSpec>

  <classSpec ident="model.respLikePart" module="MEI.shared" type="model">
    <desc>Elements that name someone by the part that they had in a work.</desc>
  </classSpec>

  <classSpec ident="model.sectionPart" module="MEI.shared" type="model">
    <desc>What a section is made of.</desc>
  </classSpec>

  <classSpec ident="model.staffDefPart" module="MEI.shared" type="model">
    <desc>The signs that open a staff.</desc>
  </classSpec>

  <classSpec ident="model.textPhraseLike.limited" module="MEI.shared" type="model">
    <desc>What may be marked inside running text.</desc>
  </classSpec>
</specGrp>
