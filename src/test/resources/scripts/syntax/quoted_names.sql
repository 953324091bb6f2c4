-- What jOOQ writes. Spark refuses these statements, and the answers follow H2.
create table "item" ("id" integer, "name" varchar(9), "at" instant, constraint "one" unique ("name"));
insert into "item" ("id", "name", "at") values (1, 'tea', timestamp with time zone '2024-02-29 01:00:00+02:00'), (2, 'name', null);
-- A statement that Spark cannot read has names in all of its double quotes, and one that it can has strings.
select "name" from "item" where "id" = 1;
--> STRING
--> 'tea'
select "name" from item where id = 1;
--> STRING
--> 'name'
select "item"."name" "n" from "default"."item" where starts_with("name", 't') order by "n";
--> STRING
--> 'tea'
select "name" from "item" where "name" = "tea";
--> error 42703
select "name" from "item" where;
--> error 42601
create view "names" as select "name" from "item" where "at" is null;
select * from names;
--> STRING
--> 'name'
select extract(day_of_week from "at"), extract(day_of_year from "at"), hour("at") from "item" where "id" = 1;
--> INT | INT | INT
--> 4 | 59 | 23
-- No value is in an empty list, not even NULL.
select "id", "at" in (), "at" not in () from "item";
--> INT | BOOLEAN | BOOLEAN
--> 1 | false | true
--> 2 | false | true
delete from "item" where "name" <> 'name';
--> 1 changed
