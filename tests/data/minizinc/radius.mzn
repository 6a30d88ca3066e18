var 0.0..9.0: radius;
constraint radius * radius = 2.0;
solve satisfy;
