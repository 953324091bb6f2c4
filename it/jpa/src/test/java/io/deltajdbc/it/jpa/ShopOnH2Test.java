package io.deltajdbc.it.jpa;

import java.nio.file.Path;

class ShopOnH2Test extends ShopContract {
    @Override
    String url(Path folder) {
        return "jdbc:h2:" + folder.resolve("shop") + ";LOCK_TIMEOUT=30000";
    }
}
