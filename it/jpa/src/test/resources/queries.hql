select upper(words), lower(words), length(words), concat(words, '!', letter), words || whole from Sample order by code.place
select substring(words, 2), substring(words, 2, 3), left(words, 2), right(words, 2), replace(words, 'a', 'b') from Sample order by code.place
select locate('a', words), locate('s', words, 5), position('a' in words), ascii(letter), chr(65), repeat(letter, 2) from Sample order by code.place
select trim(' a '), trim(leading 'I' from words), trim(trailing '%' from words), trim(both from words), pad(letter with 3 leading '0') from Sample order by code.place
select overlay(words placing 'X' from 2 for 3), str(whole), length(essay), octet_length(words) from Sample where flag order by code.place
select count(*) from Sample where words = 'It''s a\b ${user} 5%'
select count(*) from Sample where words like '%a\b%' and words ilike 'it%' and words not like 'it%'
select count(*) from Sample where words like :words and words like '%5!%' escape '!' and words like '%5\%' escape '\'
select count(*) from Sample where essay like 'long%'

select whole / 2, -whole / 2, large / whole, whole / 2.0d, whole % 4, mod(whole, 4), abs(tiny), sign(tiny), -little from Sample order by code.place
select 1.0 * whole / 2, whole / (2.0 * ranking), cast(whole / 2.0bd as Double), (whole + 0.5) / 2, whole / :ranking from Sample where flag order by code.place
select count(*) from Sample where measure > whole / 3 and whole / 2 = 3 and amount > whole / 2.0 and ranking < whole / 6.5
select sqrt(measure), power(whole, 2), floor(measure), ceiling(measure), round(measure, 1), round(amount, 0), trunc(measure, 1) from Sample order by code.place
select round(exp(measure), 9), round(ln(measure), 9), round(log(2, measure), 9), round(sin(measure), 9), bitand(whole, 3), bitor(whole, 8) from Sample order by code.place
select amount * 2, amount + whole, least(whole, 10, 12), greatest(whole, 10) from Sample where flag order by code.place
select cast(whole as String), cast('12' as Integer), cast(whole as Double), cast(due as String), cast('2024-01-31' as LocalDate), cast(flag as Integer), cast('true' as Boolean) from Sample order by code.place
select coalesce(words, 'none'), nullif(whole, 7), case when flag then 'y' else 'n' end, case tier when GOLD then 1 else 0 end from Sample order by code.place

select year(due), month(due), day(due), hour(wallClock), minute(wallClock), second(wallClock), extract(quarter from due) from Sample order by code.place
select extract(day of week from due), extract(day of year from due), extract(date from wallClock), extract(epoch from moment) from Sample order by code.place
select hour(opens), minute(opens), extract(time from datetime 2024-01-01 10:20:30) from Sample order by code.place
select due + 1 year, due - 3 day, wallClock + 90 minute, wallClock + 1 month, moment + 2 second, wallClock + (wallClock - datetime 2024-02-29 23:00:00), timestampadd(second, span by second, wallClock) from Sample order by code.place
select (date 2024-03-10 - due) by day, (wallClock - datetime 2024-02-29 21:30:15.123456) by minute, wallClock - datetime 2024-02-28 00:00:00 from Sample order by code.place
select trunc(wallClock, month), trunc(due, year), format(wallClock as 'yyyy-MM-dd''T''HH:mm') from Sample order by code.place
select count(*) from Sample where due < current_date and wallClock < local datetime and moment < instant and due < local date and wallClock < current_timestamp
select count(*) from Sample where opens between time 09:00:00 and time 10:00:00 and opens = {t '09:30:15'} and due = {d '2024-02-29'} and local time is not null
select count(*) from Sample where zoned > offset datetime 2024-03-01 01:00:00+02:00

select count(*) from Sample where due = :due and opens = :opens and wallClock = :wallClock and moment = :moment and zoned = :zoned and span = :span
select count(*) from Sample where token = :token and tier = :tier and digest = :digest and flag = :flag and amount = :amount and letter = :letter and ratio = :ratio
select count(*) from Sample where (:nothing is null or words = :nothing) and (:due is null or due = :due)
select count(*) from Sample where lower(words) like lower(concat('%', :nothing, '%')) or whole + :whole > 20
select code.place from Sample where code = :code or (whole, ranking) in ((14, 2), (1, 1)) order by 1
select code.place from Sample where (whole, ranking) <> (7, 1) or (whole, ranking) > (100, 1) order by 1
select code.place from Sample where code in (select s.code from Sample s where s.flag is true) and whole is distinct from 7

select count(*), count(whole), count(distinct large), sum(whole), avg(whole), sum(amount), min(due), max(words), every(flag), any(flag) from Sample
select count(distinct code), count(*) filter (where whole > 7), sum(whole) / count(*), var_pop(whole), listagg(str(whole), ',') within group (order by whole desc) from Sample
select year(due), count(*) from Sample group by year(due) having count(*) > 0 order by year(due) nulls last
select code.place, row_number() over (order by code.place desc), sum(whole) over (order by code.place), lag(whole) over (order by code.place) from Sample order by 1
select whole from Sample order by whole desc nulls first limit 2 offset 1
select large from Sample order by large desc fetch first 1 row with ties

select c.name, sum(l.quantity * l.product.price) from Purchase p join p.customer c join p.lines l group by c.name order by 2 desc
select c.name, count(p) from Customer c left join Purchase p on p.customer = c group by c order by c.name
select name, size(favourites) from Customer where 'local' member of tags or favourites is empty order by name
select name from Customer c where exists (from Purchase p where p.customer = c and size(p.lines) > 1)
select sku from Product where stock >= all (select quantity from Line) or stock > any (select quantity from Line)
select sku, (select max(quantity) from Line l where l.product = p) from Product p order by sku
select count(*) from (select name as word from Customer union select sku as word from Product except select 'Cy' as word)
select t.sku, t.total from (select product.sku as sku, sum(quantity) as total from Line group by product.sku) t order by t.sku
with busy as (select p.customer.name as name from Purchase p) select b.name from busy b order by 1
select p.id from Purchase p order by p.id

update Product set stock = stock + 1, price = price * 2 where sku in ('tea', 'none')
update versioned Product p set p.stock = 9 where not exists (from Line l where l.product = p and l.quantity < 3)
update Line l set l.quantity = 0 where l.product.sku = 'jam'
delete Line l where l.purchase.customer.name = 'Bo'
insert into Product (sku, stock, version) select lower(name), 1, 0 from Customer
insert into Product (sku, stock, version) values ('tea', 1, 0), ('rye', 2, 0) on conflict (sku) do update set stock = stock + excluded.stock
select sku, stock, price, version from Product order by sku
select product.sku, quantity from Line order by 1, 2
