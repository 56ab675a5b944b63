package io.speechbeam.transforms.records;

import io.speechbeam.transforms.records.internal.BoundedDecoder;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.Schema.Field;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * Reads records that were written with another schema as ours, by the names of their fields.
 *
 * <p>Avro's own resolution asks for more than other writers keep. Spark, for one, renames every
 * record, turns enums into strings, makes every field nullable and counts time in microseconds.
 */
final class ForeignSchema<T> implements BoundedDecoder.Reading<T> {
  /** A schema can hold itself, or double at each level, and so make a few bytes endless work. */
  private static final int MAX_PARTS = 1_000;

  private static final int MAX_FIXED_BYTES = 1 << 16;

  private static final List<Set<Schema.Type>> ALIKE =
      List.of(
          Set.of(Schema.Type.INT, Schema.Type.LONG), Set.of(Schema.Type.STRING, Schema.Type.ENUM));

  private final Schema written;
  private final Schema wanted;
  private final Class<T> type;
  private final GenericDatumReader<Object> reader;

  /**
   * Prepares to read records of a generated class.
   *
   * @throws MalformedRecordException if the schema's records cannot be taken for those
   */
  ForeignSchema(Schema written, Schema wanted, Class<T> type) {
    this.written = written;
    this.wanted = wanted;
    this.type = type;
    countParts(written, 0);
    check(written, wanted, "the record");
    this.reader = new GenericDatumReader<>(written);
  }

  /** Returns whether a schema is of records that have a field, in either letter case. */
  static boolean hasField(Schema schema, String name) {
    return present(schema).getType() == Schema.Type.RECORD && field(present(schema), name) != null;
  }

  @Override
  public T from(BoundedDecoder decoder) throws IOException {
    return type.cast(convert(reader.read(null, decoder), written, wanted));
  }

  private static int countParts(Schema schema, int before) {
    if (before == MAX_PARTS
        || (schema.getType() == Schema.Type.FIXED && schema.getFixedSize() > MAX_FIXED_BYTES)) {
      throw new MalformedRecordException("it is too large, or holds itself");
    }
    List<Schema> parts =
        switch (schema.getType()) {
          case RECORD -> schema.getFields().stream().map(Field::schema).toList();
          case UNION -> schema.getTypes();
          case ARRAY -> List.of(schema.getElementType());
          case MAP -> List.of(schema.getValueType());
          default -> List.of();
        };
    int count = before + 1;
    for (Schema part : parts) {
      count = countParts(part, count);
    }
    return count;
  }

  private static void check(Schema written, Schema wanted, String name) {
    Schema from = present(written);
    Schema to = present(wanted);
    if (from.getType() == Schema.Type.NULL && wanted.isNullable()) {
      return;
    }
    if (from.getType() != to.getType()
        && ALIKE.stream()
            .noneMatch(set -> set.containsAll(List.of(from.getType(), to.getType())))) {
      throw new MalformedRecordException(
          name + " is " + from.getType().getName() + ", not " + to.getType().getName());
    }
    switch (to.getType()) {
      case RECORD -> {
        for (Field field : to.getFields()) {
          Field given = field(from, field.name());
          if (given != null) {
            check(given.schema(), field.schema(), "the field " + field.name());
          } else if (!field.hasDefaultValue()) {
            throw new MalformedRecordException("the field " + field.name() + " is missing");
          }
        }
      }
      case ARRAY -> check(from.getElementType(), to.getElementType(), "an item of " + name);
      case MAP -> check(from.getValueType(), to.getValueType(), "a value of " + name);
      default -> {}
    }
  }

  private static Object convert(@Nullable Object value, Schema written, Schema wanted) {
    if (value == null) {
      throw new MalformedRecordException("a value that every record needs is null");
    }
    Schema from = present(written);
    Schema to = present(wanted);
    return switch (to.getType()) {
      case RECORD -> record((IndexedRecord) value, from, to);
      case ARRAY -> {
        List<Object> items = new ArrayList<>();
        for (Object item : (Collection<?>) value) {
          items.add(convert(item, from.getElementType(), to.getElementType()));
        }
        yield items;
      }
      case MAP -> {
        Map<String, Object> map = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
          Object item = convert(entry.getValue(), from.getValueType(), to.getValueType());
          map.put(entry.getKey().toString(), item);
        }
        yield map;
      }
      case ENUM -> {
        String symbol = to.hasEnumSymbol(value.toString()) ? value.toString() : to.getEnumDefault();
        yield SpecificData.get().createEnum(symbol, to);
      }
      case STRING -> value.toString();
      case INT -> Math.toIntExact(((Number) value).longValue());
      case LONG -> {
        long number = ((Number) value).longValue();
        yield to.getLogicalType() == null ? number : time(number, from);
      }
      default -> value;
    };
  }

  private static Object record(IndexedRecord value, Schema from, Schema to) {
    IndexedRecord record = (IndexedRecord) SpecificData.get().newRecord(null, to);
    for (Field field : to.getFields()) {
      Field given = field(from, field.name());
      if (given != null && (value.get(given.pos()) != null || !field.hasDefaultValue())) {
        record.put(field.pos(), convert(value.get(given.pos()), given.schema(), field.schema()));
      } else {
        record.put(field.pos(), SpecificData.get().getDefaultValue(field));
      }
    }
    return record;
  }

  private static Instant time(long number, Schema from) {
    String unit = String.valueOf(from.getProp("logicalType"));
    int inAMillisecond = unit.endsWith("micros") ? 1_000 : unit.endsWith("nanos") ? 1_000_000 : 1;
    return Instant.ofEpochMilli(Math.floorDiv(number, inAMillisecond));
  }

  /** Hive writes the names of fields in lower case. */
  private static @Nullable Field field(Schema record, String name) {
    Field exact = record.getField(name);
    return exact != null
        ? exact
        : record.getFields().stream()
            .filter(field -> field.name().equalsIgnoreCase(name))
            .findFirst()
            .orElse(null);
  }

  /** Returns the type that an optional one has when it is not null, and any other as it is. */
  private static Schema present(Schema schema) {
    if (!schema.isUnion() || schema.getTypes().size() != 2 || !schema.isNullable()) {
      return schema;
    }
    return schema.getTypes().get(schema.getTypes().get(0).isNullable() ? 1 : 0);
  }
}
