package org.geoadjust.cli.internal;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;

/** GeoServer's REST API. Redirects are not followed, so the login goes to the named server alone. */
final class Rest {
    private static final int SHOWN_CHARACTERS = 200;

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(20))
            .build();
    private final String base;
    private final String authorization;

    Rest(String url, String user, String password) {
        base = checked(url).replaceFirst("(/rest|/web)?/*$", "");
        authorization =
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    /** The message does not repeat the address, which may hold a password. */
    private static String checked(String url) {
        GeoAdjustException refusal = JobArguments.usage("--url takes an address such as https://example.org/geoserver,"
                + " without a login or a query. The login is taken from GEOSERVER_USER and GEOSERVER_PASSWORD.");
        try {
            if (!url.matches("https?://[^@?#]+") || new URI(url).getHost() == null) {
                throw refusal;
            }
            return url;
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }

    /** Empty if there is no such thing. */
    Optional<String> find(String path) {
        HttpResponse<String> response =
                exchange(request(path + "?quietOnNotFound=true").header("Accept", "application/xml"));
        return response.statusCode() == 404 ? Optional.empty() : Optional.of(body(response));
    }

    void send(String method, String path, String contentType, HttpRequest.BodyPublisher content) {
        body(exchange(request(path).header("Content-Type", contentType).method(method, content)));
    }

    void send(String method, String path, String xml) {
        send(method, path, "text/xml", HttpRequest.BodyPublishers.ofString(xml));
    }

    /** A new thing is posted to the collection above its path. */
    void put(String path, boolean known, String xml) {
        send(known ? "PUT" : "POST", known ? path : path.substring(0, path.lastIndexOf('/')), xml);
    }

    /** The content of the first element of a name in an answer, still escaped. */
    static Optional<String> element(String xml, String name) {
        return elements(xml, name).stream().findFirst();
    }

    /** For elements that do not hold others of their name. */
    static List<String> elements(String xml, String name) {
        return Pattern.compile("<" + name + "(?:\\s[^>]*?)?(?:/>|>(.*?)</" + name + ">)", Pattern.DOTALL)
                .matcher(xml)
                .results()
                .map(found -> Objects.requireNonNullElse(found.group(1), ""))
                .toList();
    }

    /** For tidying up, which may find nothing to do. */
    void attempt(String method, String path, String xml) {
        exchange(request(path)
                .header("Content-Type", "text/xml")
                .method(method, HttpRequest.BodyPublishers.ofString(xml)));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofMinutes(30))
                .header("Authorization", authorization);
    }

    private HttpResponse<String> exchange(HttpRequest.Builder request) {
        try {
            return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw Faults.of(base + " does not answer (" + e.getClass().getSimpleName() + "). Check --url.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GeoAdjustException(GeoAdjustException.Kind.CANCELLED, "The job was cancelled.");
        }
    }

    private String body(HttpResponse<String> response) {
        int status = response.statusCode();
        if (status / 100 == 2) {
            return response.body();
        }
        if (status == 401 || status == 403) {
            throw Faults.of(base + " refuses the login, or the user is no administrator (HTTP " + status
                    + "). Check GEOSERVER_USER and GEOSERVER_PASSWORD.");
        }
        String said = response.body().replaceAll("<[^>]*>|\\s+", " ").strip();
        throw Faults.of(base + " refuses " + response.request().method() + " "
                + response.uri().getPath() + " (HTTP " + status + "): "
                + said.substring(0, Math.min(said.length(), SHOWN_CHARACTERS)));
    }
}
