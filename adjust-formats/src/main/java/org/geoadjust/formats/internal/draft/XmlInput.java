package org.geoadjust.formats.internal.draft;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Progress;
import org.jspecify.annotations.Nullable;

/** Streams an XML document element by element. It reads no DTD and no entity, and nothing from outside. */
public final class XmlInput implements AutoCloseable {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_TEXT = 50_000_000;

    private final String source;
    private final Progress progress;
    private final InputStream stream;
    private final XmlText text;
    private final XMLStreamReader reader;
    private int depth;

    private XmlInput(String source, InputStream stream, Progress progress) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        this.source = source;
        this.stream = stream;
        this.progress = progress;
        text = XmlText.of(stream);
        reader = factory.createXMLStreamReader(text);
    }

    public static XmlInput open(Document document, Progress progress) {
        try {
            InputStream stream = document.opener().open();
            try {
                return new XmlInput(document.name(), stream, progress);
            } catch (IOException | XMLStreamException e) {
                stream.close();
                throw e;
            }
        } catch (IOException | XMLStreamException e) {
            throw unreadable(document.name(), e);
        }
    }

    /**
     * Enters the next child of the element that was entered last, and gives its start tag alone. At the end of that
     * element it leaves it, and gives null.
     */
    public @Nullable XmlElement enter() {
        return advance(null);
    }

    public XmlElement root() {
        return Objects.requireNonNull(enter(), "the parser refuses a document without a root");
    }

    /** Reads the rest of the element that was entered last, and leaves it. */
    public XmlElement complete(XmlElement start) {
        StringBuilder content = new StringBuilder(0);
        List<XmlElement> children = new ArrayList<>();
        for (XmlElement child = advance(content); child != null; child = advance(content)) {
            children.add(complete(child));
        }
        return new XmlElement(
                source,
                start.line(),
                start.name(),
                start.attributes(),
                content.toString().strip(),
                children);
    }

    /** Leaves the element that was entered last, and keeps nothing of it. */
    public void skip() {
        while (enter() != null) {
            skip();
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }

    private @Nullable XmlElement advance(@Nullable StringBuilder content) {
        try {
            while (reader.hasNext()) {
                int event = reader.next();
                text.tokenDone();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    return start();
                } else if (event == XMLStreamConstants.END_ELEMENT && --depth > 0) {
                    return null;
                } else if (event == XMLStreamConstants.ENTITY_REFERENCE || event == XMLStreamConstants.DTD) {
                    throw fault("DTDs and entities are not read. Remove the DOCTYPE.");
                } else if (content != null && (reader.isCharacters() || event == XMLStreamConstants.CDATA)) {
                    gather(content);
                }
            }
            return null;
        } catch (XMLStreamException | MissingResourceException e) {
            // The JDK's parser has no message for some faults in a DTD, and fails in looking for one.
            throw unreadable(source + ", line " + reader.getLocation().getLineNumber(), e);
        }
    }

    private void gather(StringBuilder content) {
        if (!content.isEmpty() || !reader.isWhiteSpace()) {
            content.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
        }
        if (content.length() > MAX_TEXT) {
            throw fault("the text of an element is over the limit of " + MAX_TEXT + " characters.");
        }
    }

    private XmlElement start() {
        if (++depth > MAX_DEPTH) {
            throw fault("elements are nested deeper than the limit of " + MAX_DEPTH + ".");
        }
        progress.checkCancelled();
        List<String> attributes = new ArrayList<>(2 * reader.getAttributeCount());
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (Objects.toString(reader.getAttributeNamespace(i), "").isEmpty()) {
                attributes.add(reader.getAttributeLocalName(i));
                attributes.add(reader.getAttributeValue(i).strip());
            }
        }
        return new XmlElement(
                source, reader.getLocation().getLineNumber(), reader.getLocalName(), attributes, "", List.of());
    }

    private GeoAdjustException fault(String reason) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.INPUT,
                source + ", line " + reader.getLocation().getLineNumber() + ": " + reason);
    }

    static GeoAdjustException unreadable(String place, Exception e) {
        Throwable cause =
                e instanceof XMLStreamException xml && xml.getNestedException() != null ? xml.getNestedException() : e;
        String message = Objects.toString(cause.getMessage(), "");
        String reason;
        if (cause instanceof FileSystemException) {
            reason = cause instanceof NoSuchFileException ? "there is no such file." : "the file cannot be opened.";
        } else if (cause instanceof CharacterCodingException) {
            reason = "the text is not in the encoding that it declares. Save it as UTF-8, or declare its encoding.";
        } else if (cause instanceof IOException) {
            reason = "it cannot be read: " + message + ".";
        } else {
            reason = "it is not well-formed XML. "
                    + message.substring(message.indexOf('\n') + 1).replace("Message: ", "");
        }
        return new GeoAdjustException(GeoAdjustException.Kind.INPUT, place + ": " + reason, e);
    }
}
