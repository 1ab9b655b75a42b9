"""Integrands in infix, by the method that they exercise. The benchmark runs them too."""

BY_METHOD = {
    "rational": """
        (2*x^4 - x + 7)/(x^3 - 4*x); (x^2 + 5)/((x - 3)^2*(x^2 + 4)^2); 1/(x^2 - 7)
        1/(x^3 + 7); x^2/(x^4 + 9); 1/(x^4 - 6*x^2 + 2); 1/(x^4 + x^2 + 3); x/(x^5 - 3)
        (x^2 - 1)/(x^4 + 5*x^2 + 1); 1/(x^3 + 2*x + 5)^2; 1/(x^4 + 2*x^3 - x + 3); 1/(x^2 + %i)
        1/(x^2 - 2*sqrt(3)*x + 3); (p + q*x)/(a + b*x + c*x^2)^2; x^2/(a + b*x^2 + c*x^4)
        1/((a + b*x)^2*(c + d*x)^3); x/(a + b*x^3); 1/(a - b*x^4); (a + b*x)^4*(c + d*x)^6
    """,
    "powers": """
        x^2*(3*x - 1)^150; (a + b*x)^m*(c + d*x)^2; (a + b*x)^m*(c + d*x)^(-m - 3)
        x^(2*n - 1)*(a + b*x^n)^p; (a + b*x^n)^(-2 - 1/n); (k*x)^m*(a + b*x^2)^2
        x*(a + b*x)^m*(c + d*x)^(-m - 4)
        x*(c*x^2)^p; x/(a + b*(c*x^n)^(1/n)); 1/(x*(a + b*x^n)^2)
    """,
    "trigonometric": """
        sin(x)^7*cos(x)^2; sin(3*x + 1)^4; tan(x)^3*sec(x)^5; csc(2*x)^5; sin(2*x)*cos(7*x)^2
        1/(7 + 2*sin(x)); 1/(a + b*cos(c + d*x))^2; (p + q*sin(x))/(a + a*sin(x))^3
        cos(x)^2/(a + b*sin(x)); 1/(3 + tan(x))^2; sin(x)/(2*cos(x) + 5*sin(x))^2; sin(x)*sec(3*x)
        (sin(x) + cos(x)^2 + 1)/(2 + cos(x)^2)^2; sqrt(csc(x) + 1); sin(2*acot(x))
        x*exp(asinh(x)); exp(2*acosh(x)); x*exp(atanh(x)); exp(acoth(x)); x*exp(acsch(x))
        cos(x)^3*(a + b*sin(x))^m; (b*sec(x))^n*tan(x)^3; 1/(a + %i*a*tan(x))^2
        sinh(x)^4*cosh(x); 1/(a + b*tanh(x)); coth(x)^4; 1/(2 + sinh(x))^2; x*sqrt(a + a*cos(x))
    """,
    "exponential": """
        x^4*exp(-2*x); (c + d*x)^2*F^(a + b*x); x*exp(a*x)*cos(b*x); sinh(2*x)*cos(x)
        1/(3 + exp(2*x))^2; 2^x/(1 + 4^x); exp(x)*sinh(x)^3; exp(1/x)/x^4; x*cos(log(x))
    """,
    "parts": """
        x^3*log(x)^3; x^m*(a + b*log(c*x^n))^2; x^2*log(1 + x^2); x^3*acot(x); x*sec(x)^2
        x*(a + b*asin(c*x))^2; asinh(x)^3; x*asec(x); x*atan(x)*log(1 + x^2); x^2*erf(x)
        sqrt(d - c^2*d*x^2)*asin(c*x); exp(2*atanh(x))*x; x*lambertw(x); x*Si(x)
    """,
    "special": """
        exp(3*x)/(x - 2)^2; cos(x)^2/x; sinh(a + b*x)/(c + d*x); exp(x)/(x^2 - 3)
        x^2*exp(-a*x^2 + x); cos(x^2 + x); sqrt(x)*exp(-x); x^2/log(x)^2; sqrt(log(x))
        1/asin(x); exp(1/(x^2 + 1))*(x^4 + 2*x^2 + 2)*x/(x^2 + 1)
    """,
    "polylogarithms": """
        log(3*x)/(2 + x); log(1 + x)^2/x; x^2/(1 + exp(x)); x*cot(x); atanh(x)/x; asin(x)/x
        log(x + 3)*log(x + 4)/(x + 5)
    """,
    "roots among other functions": """
        log(x + sqrt(x^2 + 4))/x; 1/log(x + sqrt(x^2 - 3)); exp(sqrt(x + 2) - sqrt(x))
        (log(x) + 1)*exp(-x^2*log(x)^2); (2*log(x) + 1)/((1 + x^2*log(x))*sqrt(log(x)))
        (x + 3)*x^2*exp(x)/(x + 3*log(x)); (x*cos(x) - 2*sin(x))/((x^2 + sin(x))*sqrt(sin(x)))
    """,
    "two Gaussians": """
        exp(-a*x^2 - b/x^2); (3 + 1/x^2)*exp(x^2 + 4/x^2 + 1)
    """,
    "radicals that need a change of scale": """
        x/((x^3 + 32)*sqrt(x^3 - 4)); 1/((x^2 + 18)*(x^2 + 2)^(1/3))
    """,
    "absolute values": """
        x^2*abs(x + 2); abs(x)^(2/3); exp(-abs(x)); sign(x - 1)*cos(x); abs(x^2 - 4); x*floor(x)
    """,
    "sums that only work whole": """
        erf(tanh(x)) + 2*x*exp(-tanh(x)^2)*sech(x)^2/sqrt(pi)
        cos(x)*cos(x^3) - 3*x^2*sin(x)*sin(x^3)
    """,
}

PROBLEMS = [
    problem.strip()
    for text in BY_METHOD.values()
    for problem in text.replace("\n", ";").split(";")
    if problem.strip()
]
