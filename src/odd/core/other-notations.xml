<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.stringtab and MEI.neumes: the beginnings of tablature and of chant. -->
<specGrp xml:id="other-notations" xmlns="http://www.tei-c.org/ns/1.0">
  <moduleSpec ident="MEI.stringtab"><desc>Tablature for lutes and guitars.</desc></moduleSpec>

  <classSpec ident="att.stringtab" module="MEI.stringtab" type="atts">
    <desc>Says where a note is stopped.</desc>
    <attList>
      <attDef ident="tab.course">
        <desc>The string or pair of strings, counted from the highest.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
      <attDef ident="tab.fret">
        <desc>The fret; 0 is the open string.</desc>
        <datatype><dataRef name="nonNegativeInteger"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="tabGrp" module="MEI.stringtab">
    <gloss>tablature group</gloss>
    <desc>The notes of a tablature that are plucked together, under one rhythm sign.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.augmentDots"/>
      <memberOf key="att.duration.log"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="model.eventLike"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="tabDurSym" minOccurs="0"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <elementRef key="note"/>
          <elementRef key="rest"/>
          <classRef key="model.appLike"/>
          <classRef key="model.editLike"/>
          <classRef key="model.transcriptionLike"/>
        </alternate>
      </sequence>
    </content>
    <exemplum>
      <p>A chord of C major on the guitar, then one note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMdiv">
        <score>
          <scoreDef meter.count="2" meter.unit="4">
            <staffGrp>
              <staffDef n="1" lines="6" notationtype="tab.guitar">
                <tuning tuning.standard="guitar.standard"/>
              </staffDef>
            </staffGrp>
          </scoreDef>
          <section>
            <measure n="1">
              <staff n="1">
                <layer n="1">
                  <tabGrp dur="4">
                    <tabDurSym/>
                    <note tab.course="2" tab.fret="1"/>
                    <note tab.course="3" tab.fret="0"/>
                    <note tab.course="5" tab.fret="3"/>
                  </tabGrp>
                  <tabGrp dur="4">
                    <note tab.course="1" tab.fret="0"/>
                  </tabGrp>
                </layer>
              </staff>
            </measure>
          </section>
        </score>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="tabDurSym" module="MEI.stringtab">
    <gloss>tablature duration symbol</gloss>
    <desc>The rhythm sign printed over a group.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="tuning" module="MEI.shared">
    <desc>The pitches of the open strings, by name or course by course.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.staffDefPart"/>
    </classes>
    <content><elementRef key="course" minOccurs="0" maxOccurs="unbounded"/></content>
    <attList>
      <attDef ident="tuning.standard">
        <desc>A usual tuning. The pitches are listed from the lowest.</desc>
        <valList type="closed">
          <valItem ident="guitar.standard"><desc>E A D G B E.</desc></valItem>
          <valItem ident="guitar.drop.D"><desc>D A D G B E.</desc></valItem>
          <valItem ident="lute.renaissance.6"><desc>G C F A D G.</desc></valItem>
          <valItem ident="lute.baroque.d.minor"><desc>A D F A D F, over the basses.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="course" module="MEI.stringtab">
    <desc>One string or pair of strings, with its open pitch. <att>n</att> counts from the
      highest.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.accidental"/>
      <memberOf key="att.octave"/>
      <memberOf key="att.pitch"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <moduleSpec ident="MEI.neumes"><desc>Chant in square notation.</desc></moduleSpec>

  <elementSpec ident="syllable" module="MEI.neumes">
    <desc>One syllable of chant, with the neumes that are sung to it.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.layerPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <elementRef key="syl"/>
        <elementRef key="neume"/>
        <elementRef key="clef"/>
        <elementRef key="accid"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="neume" module="MEI.neumes">
    <desc>Pitches that are written as one sign.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.nNumberLike"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.color"/>
    </classes>
    <content>
      <alternate maxOccurs="unbounded">
        <elementRef key="nc"/>
        <elementRef key="episema"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="nc" module="MEI.neumes">
    <gloss>neume component</gloss>
    <desc>One pitch of a neume.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.nNumberLike"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.color"/>
      <memberOf key="att.staffLoc"/>
    </classes>
    <content><elementRef key="episema" minOccurs="0" maxOccurs="unbounded"/></content>
    <attList>
      <attDef ident="pname">
        <desc>The letter of the pitch.</desc>
        <datatype><dataRef key="data.PITCHNAME"/></datatype>
      </attDef>
      <attDef ident="oct">
        <desc>The octave of the pitch.</desc>
        <datatype><dataRef key="data.OCTAVE"/></datatype>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="episema" module="MEI.neumes">
    <desc>A small stroke that lengthens or stresses a note of chant.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="form">
        <desc>The direction of the stroke.</desc>
        <valList type="closed">
          <valItem ident="h"><desc>A level stroke.</desc></valItem>
          <valItem ident="v"><desc>An upright stroke.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="place">
        <desc>The side of the note on which it stands.</desc>
        <datatype><dataRef key="data.STAFFREL.basic"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A falling neume whose first note is lengthened.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMdiv">
        <score>
          <scoreDef>
            <staffGrp>
              <staffDef n="1" lines="4" notationtype="neume" clef.shape="C" clef.line="4"/>
            </staffGrp>
          </scoreDef>
          <section>
            <staff n="1">
              <layer n="1">
                <syllable>
                  <syl>Ky</syl>
                  <neume>
                    <nc pname="a" oct="3"><episema form="h" place="above"/></nc>
                    <nc pname="g" oct="3"/>
                  </neume>
                </syllable>
              </layer>
            </staff>
          </section>
        </score>
      </egXML>
    </exemplum>
  </elementSpec>
</specGrp>
