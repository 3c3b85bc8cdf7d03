package dev.twofactor.importfile;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** XML from a stranger: no DTD, and so no entities and no fetching. */
final class Xml {
    private static final int DEEPEST = 64;

    private Xml() {}

    /** The root element of a document that has been read whole. */
    static Element parse(InputStream bytes) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The stock handler prints the fault, which may quote a secret.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(bytes).getDocumentElement();
        } catch (SAXParseException e) {
            throw new UnreadableFileException("The file is not well-formed XML at line " + e.getLineNumber()
                    + ", or it has a DOCTYPE, which is not allowed.");
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException("The XML parser failed");
        }
    }

    static XMLStreamReader stream(InputStream bytes) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", DEEPEST);
        return factory.createXMLStreamReader(bytes);
    }

    /** The elements of this name below the parent, in any namespace. */
    static List<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }

    /** Each name is looked for below the one before. */
    static Optional<Element> first(Element parent, String... names) {
        Optional<Element> found = Optional.of(parent);
        for (String name : names) {
            found = found.map(element ->
                    (Element) element.getElementsByTagNameNS("*", name).item(0));
        }
        return found;
    }

    static String text(Element parent, String... names) {
        return first(parent, names)
                .map(element -> Names.clean(element.getTextContent()))
                .orElse("");
    }

    static String attribute(Element parent, String name, String attribute) {
        return first(parent, name)
                .map(element -> element.getAttribute(attribute).strip())
                .orElse("");
    }
}
