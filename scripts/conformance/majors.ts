/** The releases that the tests run: one of each long-term line. */
export const MAJORS = ['18.20.8', '20.20.2', '22.24.0', '24.24.0', '26.15.1'];
