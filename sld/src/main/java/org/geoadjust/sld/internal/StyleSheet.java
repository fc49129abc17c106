package org.geoadjust.sld.internal;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** One of our own styles, open for editing. Names keep their prefix, as in {@code ogc:Filter}. */
final class StyleSheet {
    /** The order that the schema gives to the parts of a rule before its symbolizers. */
    private static final List<String> HEAD =
            List.of("Name", "Title", "ogc:Filter", "ElseFilter", "MinScaleDenominator", "MaxScaleDenominator");

    private final Document document;

    StyleSheet(String sld) {
        document = parse(sld);
    }

    private static Document parse(String xml) {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(xml)));
        } catch (ParserConfigurationException | SAXException | IOException e) {
            throw new IllegalStateException("A style is not XML.", e);
        }
    }

    Element element(String xml) {
        return (Element) document.importNode(parse(xml).getDocumentElement(), true);
    }

    List<Element> all(String name) {
        return all(document.getDocumentElement(), name);
    }

    static List<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagName(name);
        List<Element> elements = new ArrayList<>();
        for (int i = 0; i < found.getLength(); i++) {
            elements.add((Element) found.item(i));
        }
        return elements;
    }

    static Optional<Element> first(Element parent, String name) {
        return all(parent, name).stream().findFirst();
    }

    static String text(Element parent, String name) {
        return first(parent, name).map(Element::getTextContent).orElse("").strip();
    }

    static boolean isLabel(Element rule) {
        return first(rule, "Mark").isEmpty()
                && first(rule, "LineSymbolizer").isEmpty()
                && first(rule, "PolygonSymbolizer").isEmpty();
    }

    /** The copy comes after the rule. */
    static Element copy(Element rule) {
        return (Element) rule.getParentNode().insertBefore(rule.cloneNode(true), rule.getNextSibling());
    }

    /** A pass that loses its last rule goes with it. */
    static void remove(Element rule) {
        Element pass = (Element) rule.getParentNode();
        pass.removeChild(rule);
        if (first(pass, "Rule").isEmpty()) {
            pass.getParentNode().removeChild(pass);
        }
    }

    /** Sets a part of a rule's head, in its place. */
    void set(Element rule, String name, String text) {
        Element part = first(rule, name).orElseGet(() -> {
            Node next = rule.getFirstChild();
            while (!(next instanceof Element)
                    || HEAD.subList(0, HEAD.indexOf(name)).contains(next.getNodeName())) {
                next = next.getNextSibling();
            }
            return (Element) rule.insertBefore(document.createElement(name), next);
        });
        part.setTextContent(text);
    }

    /** To three digits, which is all that a size or a scale needs. */
    static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Written here, since the XML transformer that a server supplies decides for itself how text is laid out. */
    String text() {
        StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        write(document.getDocumentElement(), "", xml);
        return xml.toString();
    }

    private static void write(Element element, String indent, StringBuilder xml) {
        xml.append(indent).append('<').append(element.getTagName());
        NamedNodeMap attributes = element.getAttributes();
        for (int i = 0; i < attributes.getLength(); i++) {
            Node attribute = attributes.item(i);
            xml.append(" " + attribute.getNodeName() + "=\"" + escaped(attribute.getNodeValue()) + "\"");
        }
        xml.append('>');
        boolean leaf = element.getElementsByTagName("*").item(0) == null;
        xml.append(leaf ? escaped(element.getTextContent()) : "\n");
        for (Node child = element.getFirstChild(); !leaf && child != null; child = child.getNextSibling()) {
            if (child instanceof Element inner) {
                write(inner, indent + "  ", xml);
            } else if (child.getNodeType() == Node.TEXT_NODE
                    && !child.getNodeValue().isBlank()) {
                xml.append(escaped(child.getNodeValue()));
            }
        }
        xml.append(leaf ? "" : indent).append("</" + element.getTagName() + ">\n");
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
