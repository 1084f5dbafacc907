<?xml version="1.0" encoding="UTF-8"?>
<t:uos xmlns:t="urn:iso10303-28:schema/Workshop"
       xmlns:exp="urn:iso:std:iso:10303:-28:ed-2:tech:XMLschema:common"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
 <exp:header>
  <documentation>instances that break the schema, and the sections of edition 3</documentation>
 </exp:header>
 <?plib31 header FILE_DESCRIPTION(('instances that break the schema, and the sections of edition 3'),'4;1')?>
 <?plib31 anchor (@'%3Cstart%3E',#1,'kind','point')?>
 <?plib31 reference (@'#50',@'%3Cother.stp#far%3E')?>
 <?plib31 reference (@'@51',@'%3Cother.stp#size%3E')?>
 <?plib31 signature ('QUJD')?>
 <?plib31 section ('first',('WORKSHOP'))?>
 <t:Point id="i1">
  <Coordinates><p31:value xmlns:p31="urn:plib31:part28">(1,2.,$)</p31:value></Coordinates>
 </t:Point>
 <t:Point id="i2">
  <Name><p31:value xmlns:p31="urn:plib31:part28">*</p31:value></Name>
  <Coordinates><p31:value xmlns:p31="urn:plib31:part28">'text'</p31:value></Coordinates>
 </t:Point>
 <t:Origin id="i3">
  <Name/>
  <Coordinates exp:cType="list">1</Coordinates>
 </t:Origin>
 <t:Origin id="i4">
  <Name/>
  <Coordinates><p31:value xmlns:p31="urn:plib31:part28">$</p31:value></Coordinates>
 </t:Origin>
 <t:Mark id="i5">
  <Name><p31:value xmlns:p31="urn:plib31:part28">LABEL('typed')</p31:value></Name>
  <Place><exp:complexEntity ref="i50" xsi:nil="true"/></Place>
  <Note><p31:value xmlns:p31="urn:plib31:part28">.ITEM.</p31:value></Note>
 </t:Mark>
 <p31:instance xmlns:p31="urn:plib31:part28" id="i6">POINT(('too few'))</p31:instance>
 <p31:instance xmlns:p31="urn:plib31:part28" id="i7">UNHEARD_OF(('it%27s %3C%26%3E 100%25 %00',"10",.X.,-1.5E-9,(#1,(),WHAT(*))))</p31:instance>
 <p31:instance xmlns:p31="urn:plib31:part28" id="i8">(ITEM(('no point')),ORIGIN(()))</p31:instance>
 <p31:instance xmlns:p31="urn:plib31:part28" id="i9">!PRIVATE(())</p31:instance>
 <?plib31 section ('second',('WORKSHOP'))?>
 <t:Scalars id="i10">
  <I><p31:value xmlns:p31="urn:plib31:part28">1.5</p31:value></I>
  <R><p31:value xmlns:p31="urn:plib31:part28">@'@51'</p31:value></R>
  <N><p31:value xmlns:p31="urn:plib31:part28">'3'</p31:value></N>
  <B>unknown</B>
  <L><p31:value xmlns:p31="urn:plib31:part28">.MAYBE.</p31:value></L>
  <E>polished</E>
 </t:Scalars>
 <t:Choice id="i11">
  <Content><p31:value xmlns:p31="urn:plib31:part28">2.5</p31:value></Content>
 </t:Choice>
 <t:Choice id="i12">
  <Content><p31:value xmlns:p31="urn:plib31:part28">WEIGHT(2.5)</p31:value></Content>
 </t:Choice>
 <t:Holder id="i13">
  <Marks exp:cType="set"/>
 </t:Holder>
 <t:Mark id="i14">
  <Name>wrong target</Name>
  <Place><exp:complexEntity ref="i7" xsi:nil="true"/></Place>
 </t:Mark>
 <t:Rack id="i15">
  <Slots exp:cType="array-optional" exp:arraySize="1"><exp:long-wrapper pos="2">1</exp:long-wrapper></Slots>
 </t:Rack>
</t:uos>
