package io.deltajdbc.engine.parquet;

import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;

/** Reads a footer's flat list of schema elements, by the format's rules for old and new lists and maps. */
final class ShapeParser {
    private record Node(SchemaElement element, List<Node> children) {
        boolean isRepeated() {
            return element.getRepetition_type() == FieldRepetitionType.REPEATED;
        }
    }

    private final List<SchemaElement> elements;
    private int next;

    private ShapeParser(List<SchemaElement> elements) {
        this.elements = elements;
    }

    static Shape.Struct parse(List<SchemaElement> elements) {
        return struct(new ShapeParser(elements).node());
    }

    private Node node() {
        SchemaElement element = elements.get(next++);
        List<Node> children = new ArrayList<>();
        while (children.size() < element.getNum_children()) {
            children.add(node());
        }
        return new Node(element, children);
    }

    private static Shape.Struct struct(Node group) {
        return new Shape.Struct(
                group.children().stream().map(ShapeParser::field).toList());
    }

    private static Shape.Field field(Node node) {
        SchemaElement element = node.element();
        return new Shape.Field(element.getName(), element.isSetField_id() ? element.getField_id() : null, shape(node));
    }

    private static Shape shape(Node node) {
        return node.isRepeated() ? new Shape.Array(repeatedItem(node)) : item(node);
    }

    private static Shape repeatedItem(Node node) {
        return node.children().size() == 1 && node.element().getConverted_type() != ConvertedType.LIST
                ? new Shape.Wrapper(field(node.children().get(0)))
                : item(node);
    }

    private static Shape item(Node node) {
        SchemaElement element = node.element();
        if (node.children().isEmpty()) {
            return LeafTypes.of(element);
        }
        ConvertedType annotation = element.getConverted_type();
        if (annotation == ConvertedType.LIST) {
            return list(node, node.children().get(0));
        }
        if (annotation == ConvertedType.MAP || annotation == ConvertedType.MAP_KEY_VALUE) {
            List<Node> entry = node.children().get(0).children();
            return new Shape.Map(shape(entry.get(0)), shape(entry.get(1)));
        }
        boolean variant = element.isSetLogicalType() && element.getLogicalType().isSetVARIANT();
        return variant ? new Shape.Variant(struct(node)) : struct(node);
    }

    private static Shape list(Node list, Node repeated) {
        String name = repeated.element().getName();
        boolean holdsElement = repeated.children().size() == 1
                && !name.equals("array")
                && !name.equals(list.element().getName() + "_tuple");
        return new Shape.Array(holdsElement ? shape(repeated.children().get(0)) : repeatedItem(repeated));
    }
}
