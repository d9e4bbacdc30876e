set OVENS;
set SHOPS;
set ROUTES within OVENS cross SHOPS;
param capacity{OVENS} >= 0;
param cost{OVENS} >= 0;
param haul{ROUTES} >= 0;
param price{SHOPS} >= 0;
random demand{SHOPS} >= 0;

var bake{o in OVENS} >= 0, <= capacity[o];

stage 2;
var ship{ROUTES} >= 0;
s.t. baked{o in OVENS}: sum{(o, s) in ROUTES} ship[o, s] <= bake[o];
s.t. wanted{s in SHOPS}: sum{(o, s) in ROUTES} ship[o, s] <= demand[s];
maximize profit: sum{(o, s) in ROUTES} (price[s] - haul[o, s]) * ship[o, s] - sum{o in OVENS} cost[o] * bake[o];
