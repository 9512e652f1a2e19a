"""The database: tables, connections and queries."""
