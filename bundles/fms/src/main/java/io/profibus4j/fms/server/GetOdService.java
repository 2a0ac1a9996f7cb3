package io.profibus4j.fms.server;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.Octets;
import io.profibus4j.api.fms.DataType;
import io.profibus4j.api.fms.FmsObject;
import io.profibus4j.api.fms.FmsType;
import io.profibus4j.fms.pdu.Access;
import io.profibus4j.fms.pdu.Body;
import io.profibus4j.fms.pdu.Descriptions;
import io.profibus4j.fms.pdu.Pdu;
import io.profibus4j.fms.pdu.Refusal;
import io.profibus4j.fms.pdu.Request;
import io.profibus4j.fms.pdu.Response;
import io.profibus4j.fms.pdu.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Serves GetOD: one object's description by index or name, or those from a start index on (5.3.2). */
record GetOdService(Dictionary dictionary, boolean loadable, IntSupplier version) {
    private static final int TYPES = DataType.values().length;

    Response get(Request.GetOd request, int pduSize) {
        Descriptions.Form form =
                new Descriptions.Form(request.allAttributes(), request.allAttributes() ? FmsObject.MAX_NAME : 0);
        Access access = request.access();
        if (access.kind() != Access.Kind.START_INDEX) {
            int index = access.kind().isName() ? dictionary.find(access).index() : access.index();
            return new Response.Descriptions(
                    List.of(describe(index, form).orElseThrow(Refusal.NON_EXISTENT::exception)), false);
        }
        List<Octets> part = new ArrayList<>();
        for (int index : indicesFrom(access.index())) {
            part.add(describe(index, form).orElseThrow());
            if (new Pdu(0, new Body.Answer(Service.GET_OD, new Response.Descriptions(part, true)))
                    .encodeWithin(pduSize)
                    .isEmpty()) {
                Refusal.PDU_SIZE.unless(part.size() > 1);
                return new Response.Descriptions(List.copyOf(part.subList(0, part.size() - 1)), true);
            }
        }
        return new Response.Descriptions(part, false);
    }

    private int[] indicesFrom(int start) {
        return Stream.of(
                        IntStream.rangeClosed(0, TYPES).boxed(),
                        dictionary.structures().values().stream(),
                        dictionary.entries().stream().map(Entry::index))
                .flatMap(indices -> indices)
                .mapToInt(index -> index)
                .filter(index -> index >= start)
                .sorted()
                .toArray();
    }

    private Optional<Octets> describe(int index, Descriptions.Form form) {
        if (index <= TYPES) {
            return Optional.of(index == 0 ? header() : Descriptions.encode(DataType.values()[index - 1], form));
        }
        Map<FmsType.Structure, Integer> structures = dictionary.structures();
        return dictionary
                .at(index)
                .map(dictionary::describe)
                .map(object -> Descriptions.encode(
                        object, form, structure -> requireNonNull(structures.get(structure)), count(object)))
                .or(() -> dictionary.structureAt(index).map(structure -> Descriptions.encode(index, structure)));
    }

    private int count(FmsObject object) {
        if (object instanceof FmsObject.Event event) {
            return dictionary.at(event.dataIndex()).map(Entry::object).orElse(null) instanceof FmsObject.Variable data
                    ? data.type().length()
                    : 0;
        }
        return object instanceof FmsObject.Domain
                ? dictionary.usersOf(object.index()).size()
                : 0;
    }

    private Octets header() {
        int types = TYPES;
        while (dictionary.structures().containsValue(types + 1)) {
            types++;
        }
        return Descriptions.header(
                loadable,
                version.getAsInt(),
                types,
                List.of(
                        range(object ->
                                !(object instanceof FmsObject.VariableList || object instanceof FmsObject.Program)),
                        range(FmsObject.VariableList.class::isInstance),
                        range(FmsObject.Program.class::isInstance)));
    }

    private Descriptions.Range range(Predicate<FmsObject> part) {
        List<FmsObject> objects =
                dictionary.entries().stream().map(Entry::object).filter(part).toList();
        int first = objects.isEmpty() ? 0 : objects.get(0).index();
        return new Descriptions.Range(
                first, objects.isEmpty() ? 0 : objects.get(objects.size() - 1).index() - first + 1);
    }
}
