/* A base schema for the common namespace of ISO 10303-28, with the declarations that derived schemas and our
 * documents use. The names are the standard's, so that its own exp.xsd can take this one's place. */
#include "part28/binding.h"
#include "plib31/xsd.h"

static const char opening[] =
    P31_XML_DECLARATION "<!-- The common declarations of ISO 10303-28 that schemas derived by plib31 need. "
                        "ISO's exp.xsd may replace this. -->\n"
                        "<xs:schema xmlns:xs=\"" P31_XML_XSD_URI "\"\n"
                        "           xmlns:exp=\"" P31_XML_COMMON_URI "\"\n"
                        "           targetNamespace=\"" P31_XML_COMMON_URI "\">\n";

static const char simple_types[] =
    " <xs:simpleType name='logical'><xs:restriction base='xs:string'><xs:pattern value='true|false|unknown'/>"
    "</xs:restriction></xs:simpleType>\n"
    " <xs:complexType name='hexBinary'><xs:simpleContent><xs:extension base='xs:hexBinary'>\n"
    "  <xs:attribute name='extraBits' type='xs:integer'/>\n"
    " </xs:extension></xs:simpleContent></xs:complexType>\n"
    " <xs:simpleType name='indices'><xs:list itemType='xs:integer'/></xs:simpleType>\n"
    " <xs:simpleType name='uris'><xs:list itemType='xs:anyURI'/></xs:simpleType>\n"
    " <xs:simpleType name='collection'><xs:restriction base='xs:token'>\n"
    "  <xs:pattern value='set|bag|list(-unique)?|array(-optional)?(-unique)?'/>\n"
    " </xs:restriction></xs:simpleType>\n"
    " <xs:attribute name='cType'><xs:simpleType><xs:list "
    "itemType='exp:collection'/></xs:simpleType></xs:attribute>\n"
    " <xs:attribute name='itemType'><xs:simpleType><xs:list "
    "itemType='xs:QName'/></xs:simpleType></xs:attribute>\n"
    " <xs:attribute name='arraySize' type='exp:indices'/>\n"
    " <xs:attributeGroup name='instanceAttributes'>\n"
    "  <xs:attribute name='id' type='xs:ID'/>\n"
    "  <xs:attribute name='pos' type='exp:indices'/>\n"
    "  <xs:attribute name='path' type='xs:NMTOKENS'/>\n"
    " </xs:attributeGroup>\n";

static const char instances[] =
    " <xs:element name='Entity' type='exp:Entity' abstract='true' nillable='true'/>\n"
    " <xs:complexType name='Entity' abstract='true'>\n"
    "  <xs:attributeGroup ref='exp:instanceAttributes'/>\n"
    "  <xs:attribute name='ref' type='xs:IDREF'/>\n"
    "  <xs:attribute name='proxy' type='xs:IDREF'/>\n"
    "  <xs:attribute name='href' type='xs:anyURI'/>\n"
    "  <xs:attribute name='edo' type='xs:anyURI'/>\n"
    " </xs:complexType>\n"
    " <xs:element name='complexEntity' type='exp:combination' substitutionGroup='exp:Entity' "
    "nillable='true'/>\n"
    " <xs:complexType name='combination'><xs:complexContent><xs:extension base='exp:Entity'>\n"
    "  <xs:sequence><xs:any processContents='skip' maxOccurs='unbounded'/></xs:sequence>\n"
    "  <xs:attribute name='entities' type='xs:NMTOKENS'/>\n"
    " </xs:extension></xs:complexContent></xs:complexType>\n"

    " <xs:element name='uos' type='exp:uos'/>\n"
    " <xs:complexType name='uos'>\n"
    "  <xs:sequence><xs:element ref='exp:header' minOccurs='0'/></xs:sequence>\n"
    "  <xs:attribute name='id' type='xs:ID'/>\n"
    "  <xs:attribute name='edo' type='xs:anyURI'/>\n"
    "  <xs:attribute name='defaultLanguage' type='xs:language'/>\n"
    "  <xs:attribute name='configuration' type='exp:uris'/>\n"
    "  <xs:attribute name='express' type='exp:uris'/>\n"
    "  <xs:attribute name='schemaLocation' type='exp:uris'/>\n"
    " </xs:complexType>\n"
    " <xs:complexType name='lines'><xs:sequence>\n"
    "  <xs:element name='address_line' type='xs:string' minOccurs='0' maxOccurs='unbounded'/>\n"
    " </xs:sequence></xs:complexType>\n"
    " <xs:complexType name='name_and_address'><xs:sequence>\n"
    "  <xs:element name='name' type='xs:string'/><xs:element name='address' type='exp:lines'/>\n"
    " </xs:sequence></xs:complexType>\n";

static void put_header(p31_output *output) {
    p31_output_puts(output, " <xs:element name='header'><xs:complexType><xs:sequence>\n");
    for (int field = 0; field < P31_XML_FIELD_COUNT; field++) {
        const char *type = field == P31_XML_TIME_STAMP ? "xs:dateTime" : "xs:string";
        p31_output_printf(output, "  <xs:element name='%s' type='%s' minOccurs='0'/>\n",
                          p31_xml_field_names[field],
                          p31_xml_field_is_list((p31_xml_field)field) ? "exp:name_and_address" : type);
    }
    p31_output_puts(output, " </xs:sequence></xs:complexType></xs:element>\n");
}

p31_status p31_xsd_write_base(p31_output *output, p31_error *error) {
    p31_output_puts(output, opening);
    p31_output_puts(output, simple_types);
    p31_output_puts(output, instances);
    put_header(output);
    for (size_t i = 0; i < P31_XML_SIMPLE_COUNT; i++)
        p31_output_printf(
            output,
            " <xs:element name='%s' nillable='true'><xs:complexType><xs:simpleContent>\n"
            "  <xs:extension base='%s'><xs:attributeGroup ref='exp:instanceAttributes'/></xs:extension>\n"
            " </xs:simpleContent></xs:complexType></xs:element>\n",
            p31_xml_simple_types[i].wrapper, p31_xml_simple_types[i].xsd_type);
    p31_output_puts(output, "</xs:schema>\n");
    return p31_output_status(output, error);
}
