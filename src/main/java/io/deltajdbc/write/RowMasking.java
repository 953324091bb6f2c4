package io.deltajdbc.write;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.DeletionVector;
import io.deltajdbc.log.commit.DeletionVectors;
import io.deltajdbc.log.snapshot.DeltaLog;
import io.deltajdbc.types.RowCursor;
import io.deltajdbc.write.EditList.TouchedFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.roaringbitmap.longlong.Roaring64NavigableMap;

/** Takes edited rows out of their files by deletion vectors, with no rewriting. */
final class RowMasking {
    private RowMasking() {}

    /** The touched files that keep any row, under their new vectors. */
    static List<AddFile> mask(TargetTable table, EditList list) {
        DeltaLog log = table.transaction().log();
        List<TouchedFile> kept = list.touchedFiles().stream()
                .filter(touched -> touched.updated() + touched.deleted() < table.liveRows(touched.file()))
                .toList();
        if (kept.isEmpty()) {
            return List.of();
        }
        Map<Long, Roaring64NavigableMap> byFile = new HashMap<>();
        List<Roaring64NavigableMap> bitmaps = new ArrayList<>();
        for (TouchedFile touched : kept) {
            Roaring64NavigableMap bitmap = DeletionVectors.read(log, touched.file());
            byFile.put((long) touched.index(), bitmap);
            bitmaps.add(bitmap);
        }
        addPositions(list, byFile);

        List<AddFile> masked = new ArrayList<>();
        for (DeletionVector vector : DeletionVectors.write(table.transaction(), bitmaps)) {
            AddFile file = kept.get(masked.size()).file();
            masked.add(file.withDeletionVector(vector, table.storedRows(file)));
        }
        return masked;
    }

    private static void addPositions(EditList list, Map<Long, Roaring64NavigableMap> byFile) {
        try (RowCursor cursor = list.positions()) {
            while (cursor.next()) {
                Roaring64NavigableMap bitmap = byFile.get(Plans.number(cursor, 0));
                if (bitmap != null) {
                    bitmap.addLong(Plans.number(cursor, 1));
                }
            }
        }
    }
}
