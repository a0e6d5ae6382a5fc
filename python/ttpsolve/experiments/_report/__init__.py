"""From runs to a report: reading, statistics across instances, tables and figures."""
