<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE iso_10303_28 SYSTEM "never-read.dtd">
<d:iso_10303_28 version="2.0" xmlns:d="urn:oid:1.0.10303.28.2.1.3" xmlns:c="urn:oid:1.0.10303.28.2.1.1"
                xmlns:i="http://www.w3.org/2001/XMLSchema-instance">
 <c:header>
  <name>spellings</name>
  <author><name>one</name><address><address_line>two</address_line></address></author>
  <organization>plain</organization>
 </c:header>
 <d:express id="x" schema_name="workshop"/>
 <uos id="uos1" xmlns="http://example.org/Workshop/final">
  <Point id="id1"><Coordinates><c:long-wrapper pos="1">2</c:long-wrapper><distance pos="0"> 1. </distance></Coordinates><NAME><![CDATA[<a>]]></NAME></Point>
  <Point id="corner" Name="a &amp; b" Coordinates="1 2 3"/>
  <Mark id="id3"><Name/><Place ref="corner"/><Note i:nil="true"/></Mark>
  <Mark id="id4"><Name/><Place><Point><Name/><Coordinates>4</Coordinates></Point></Place></Mark>
  <Mark id="id6" Name=""><Place i:type="Origin" id="id7" Name=""/><Held_by><Holder id="id8"/></Held_by></Mark>
  <Table id="id9"><Rows c:arraySize="2 2">1 2 3 4</Rows></Table>
  <Table id="id10"><Rows><Seq-double>1 2</Seq-double><Seq-double><c:double-wrapper>3</c:double-wrapper></Seq-double></Rows></Table>
  <c:complexEntity id="id11" entities="ORIGIN mark"><Mark><Place ref="id1"/></Mark><Item><Name>n</Name></Item></c:complexEntity>
 </uos>
</d:iso_10303_28>
