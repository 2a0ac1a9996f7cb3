package io.profibus4j.web.editor;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.profibus4j.support.osgi.BusServices;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.HttpURLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** One request to the editor. */
final class Call {
    private static final int MAX_MEBIBYTES = 16;
    private static final int MAX_DEPTH = 16;

    final HttpServletRequest request;

    /** Those of the bus that the parameter {@code bus} names. */
    final BusServices services;

    /** What the audit log says beside the action. */
    String details = "";

    Call(HttpServletRequest request, BundleContext context) {
        this.request = request;
        this.services = new BusServices(context, parameter("bus"));
    }

    /** From the query alone: the container would read a form's body to its end. */
    List<String> parameters(String name) {
        return Stream.of(
                        Objects.requireNonNullElse(request.getQueryString(), "").split("&"))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
                .toList();
    }

    String parameter(String name) {
        return parameters(name).stream().findFirst().orElse("");
    }

    byte[] body() throws IOException {
        byte[] body = request.getInputStream().readNBytes((MAX_MEBIBYTES << 20) + 1);
        if (body.length > MAX_MEBIBYTES << 20) {
            throw new Refusal(
                    HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
                    "this is larger than the limit of " + MAX_MEBIBYTES + " MiB");
        }
        return body;
    }

    /** Kura's Gson is too old to make records. Every component must be there, and every value in a tree becomes text. */
    <T extends Record> T json(Class<T> type) throws IOException {
        try {
            return type.cast(convert(JsonParser.parseString(new String(body(), StandardCharsets.UTF_8)), type, 0));
        } catch (JsonParseException
                | IllegalStateException
                | UnsupportedOperationException
                | ReflectiveOperationException e) {
            throw new IllegalArgumentException("the request is not in the form that the page sends", e);
        }
    }

    private static Object convert(@Nullable JsonElement json, Type type, int depth)
            throws ReflectiveOperationException {
        if (json == null || json.isJsonNull() || depth > MAX_DEPTH) {
            throw new JsonParseException("a value is missing, or too deep");
        }
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
        Type inner = elementOf(type);
        if (raw.isRecord()) {
            return recordOf(json.getAsJsonObject(), raw, depth);
        }
        if (raw == List.class || (raw == Object.class && json.isJsonArray())) {
            List<Object> items = new ArrayList<>();
            for (JsonElement item : json.getAsJsonArray()) {
                items.add(convert(item, inner, depth + 1));
            }
            return items;
        }
        if (raw == Map.class || (raw == Object.class && json.isJsonObject())) {
            Map<String, Object> entries = new LinkedHashMap<>();
            for (Map.Entry<String, JsonElement> entry : json.getAsJsonObject().entrySet()) {
                entries.put(entry.getKey(), convert(entry.getValue(), inner, depth + 1));
            }
            return entries;
        }
        return raw == boolean.class ? Boolean.valueOf(json.getAsBoolean()) : json.getAsString();
    }

    private static Object recordOf(JsonObject json, Class<?> type, int depth) throws ReflectiveOperationException {
        List<Object> values = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            values.add(convert(json.get(component.getName()), component.getGenericType(), depth + 1));
        }
        return type.getDeclaredConstructors()[0].newInstance(values.toArray());
    }

    private static Type elementOf(Type type) {
        return type instanceof ParameterizedType generic
                ? generic.getActualTypeArguments()[generic.getActualTypeArguments().length - 1]
                : Object.class;
    }
}
