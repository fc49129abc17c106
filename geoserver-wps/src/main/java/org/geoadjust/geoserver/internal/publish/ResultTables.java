package org.geoadjust.geoserver.internal.publish;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.jobs.internal.table.Layer;
import org.geoadjust.process.internal.publish.RunRecord;

/** The tables of one publication, within the caller's transaction. A table is named here by its layer of the result. */
sealed interface ResultTables permits PostgisTables, StoreTables {
    String RUNS = "runs";

    /** Version 0.1.0 left no mark on its tables. They are known by these fields in a row. */
    Map<String, String> RELEASED = Map.of(
            "points", "shift_e,shift_n,shift_u,radius,ext_rel,status,reason",
            "ellipses", "geom,id,a,b,az,confidence,scale,status",
            "observations", "session,r_min,w_max,mdb_max,v_e,v_n,v_u,status",
            "residuals", "sd_v,r,w,tau,mdb,bnr,blunder,factor,status",
            "setups", "s_e,s_n,s_u,err_e,err_n,err_u,test,allowed,status",
            "relative", "from_id,to_id,distance,a,b,az,sd_u,allowed,scale,status",
            "trace", "bnr,hdop,vdop,pdop");

    /** Keeps out other servers until the transaction ends, if the database can. */
    default void lock() throws SQLException {}

    boolean exists(String layer) throws SQLException, IOException;

    /** By what the database itself says, whatever has befallen the catalog. */
    boolean isOurs(String layer) throws SQLException, IOException;

    boolean hasReleasedMake(String layer) throws SQLException, IOException;

    boolean isEmpty(String layer) throws SQLException, IOException;

    /** One table of that make may be a copy that its owner keeps, so one with rows counts only in company. */
    default boolean isLeftByTheFirstRelease(String layer) throws SQLException, IOException {
        if (!hasReleasedMake(layer)) {
            return false;
        }
        for (String other : RELEASED.keySet()) {
            if (!other.equals(layer) && hasReleasedMake(other)) {
                return true;
            }
        }
        return isEmpty(layer);
    }

    /** The command whose result has this name; nothing if no run is recorded. */
    Optional<String> command() throws SQLException, IOException;

    /** Does what cannot be part of the transaction, before any row is written. Returns warnings of what will be lost. */
    default List<String> prepare(RunRecord run) throws SQLException, IOException {
        return List.of();
    }

    /** Takes back what a rollback does not. */
    default void discard() throws IOException {}

    /**
     * An earlier table is kept, with its grants and the views on it, and gains the fields that it lacks. Its CRS and
     * dimension bind only while both it and the layer have rows: a check of faulty input has no rows and knows no CRS.
     */
    <R> void write(Layer<R> layer, Progress progress) throws SQLException, IOException;

    /** For a layer that an earlier run made and this one did not. */
    void empty(String layer) throws SQLException, IOException;

    void record(RunRecord run) throws SQLException, IOException;
}
